#include "server/world/edits.hpp"

#include "server/world/errands.hpp"
#include "shared/scenario/places.hpp"

namespace footfall::world {
namespace {

crowd::Revision compare(const pb::Group& was, const pb::Scenario& before, const pb::Group& is,
                        const pb::Scenario& after) {
    const auto moved = [&](const pb::Place& a, const pb::Place& b) {
        return !scenario::is_same_place(a, before, b, after);
    };
    const auto same_stop = [&](const pb::Via& a, const pb::Via& b) { return !differ(a, b) && !moved(a.at(), b.at()); };
    crowd::Revision revision;
    if (was.has_count()) revision.earlier_count = was.count();
    revision.new_target = moved(was.to(), is.to());
    revision.new_on_arrival = was.on_arrival() != is.on_arrival();
    revision.new_journey = revision.new_target || revision.new_on_arrival || moved(was.from(), is.from()) ||
                           !std::ranges::equal(was.via(), is.via(), same_stop);
    revision.new_speed = differ(was.speed(), is.speed());
    revision.new_steering = differ(was.steering(), is.steering());
    revision.new_start = was.start() != is.start();
    return revision;
}

}  // namespace

Result<std::vector<EditedGroup>> edited_groups(const pb::Scenario& before, const pb::Scenario& after, dvec2 origin,
                                               double now_s) {
    const auto earlier = by_name(before.groups());
    std::vector<EditedGroup> edited;
    for (const pb::Group& group : after.groups()) {
        const auto was = earlier.find(group.name());
        EditedGroup each{&group, was == earlier.end(), {.new_journey = true}};
        if (!each.is_new) {
            each.revision = compare(*was->second, before, group, after);
            if (!each.revision.new_journey && !differ(*was->second, group)) continue;
        }
        each.revision.plan = TRY(plan_of(group, after, origin));
        each.revision.plan.start_s = std::max(0.0, group.start() - now_s);
        edited.push_back(std::move(each));
    }
    return edited;
}

}  // namespace footfall::world
