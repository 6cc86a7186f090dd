#include "server/world/simulation.hpp"

#include "server/world/errands.hpp"
#include "shared/core/text.hpp"

namespace footfall::world {
namespace {

crowd::Settings settings_of(const pb::Scenario& scenario, int threads) {
    return {scenario.seed(), scenario.tick(), threads, scenario.reroute() == pb::Scenario::on_sight};
}

// People who join a group take after it, in whatever they are not given themselves.
pb::Group taking_after(const pb::Group& elder, pb::Group group) {
    if (!group.has_speed() && elder.has_speed()) *group.mutable_speed() = elder.speed();
    if (!group.has_steering()) *group.mutable_steering() = elder.steering();
    if (!group.has_on_arrival()) group.set_on_arrival(elder.on_arrival());
    if (elder.has_looks()) *group.mutable_looks() = elder.looks();
    return group;
}

}  // namespace

Simulation::Simulation(pb::Scenario scenario, nav::Terrain terrain, dvec2 origin, int threads)
    : scenario_(std::move(scenario)),
      origin_(origin),
      crowd_(std::move(terrain), settings_of(scenario_, threads)),
      barriers_(scenario_, origin_, crowd_.site().map(), std::bind_front(&crowd::Crowd::set_barrier, &crowd_)) {}

Result<std::unique_ptr<Simulation>> Simulation::create(const scenario::Loaded& loaded, nav::Terrain terrain,
                                                       dvec2 origin, int threads) {
    std::unique_ptr<Simulation> simulation(new Simulation(loaded.scenario, std::move(terrain), origin, threads));
    TRY(simulation->set_up(loaded));
    return simulation;
}

Result<> Simulation::set_up(const scenario::Loaded& loaded) {
    for (const Errand& errand : TRY(errands_of(scenario_, origin_))) {
        const auto entrances = crowd::survey(crowd_.site(), errand.plan);
        if (entrances) continue;
        return bad_input("{} (`footfall-server check --png FILE` draws the map)",
                         complain(entrances.error(), errand, loaded, crowd_.site().map(), origin_).message);
    }
    TRY(barriers_.set_up(loaded));
    for (const pb::Group& group : scenario_.groups()) TRY(add_group(group));
    crowd_.start();
    const std::vector<int> order = scenario::events_in_order(scenario_);
    coming_events_.assign(order.begin(), order.end());
    apply_due_events();
    return {};
}

Result<> Simulation::apply(const pb::Change& change) {
    TRY(scenario::check_change(change, scenario_));
    TRY(dispatch(change));
    ++revision_;
    frame_is_current_ = false;
    return {};
}

Result<> Simulation::dispatch(const pb::Change& change) {
    switch (change.kind_case()) {
        case pb::Change::kAddGroup:
            return add_group(change.add_group());
        case pb::Change::kSetTarget:
            return set_target(change.set_target());
        case pb::Change::kRemoveGroup: {
            const uint32_t id = TRY(group_id(change.remove_group()));
            crowd_.remove_group(id);
            groups_.erase(id);
            return {};
        }
        case pb::Change::kOpen:
            return barriers_.set_door(change.open(), true);
        case pb::Change::kClose:
            return barriers_.set_door(change.close(), false);
        case pb::Change::kAddObstacle:
            return barriers_.add_obstacle(change.add_obstacle());
        case pb::Change::kRemoveObstacle:
            return barriers_.remove_obstacle(change.remove_obstacle());
        case pb::Change::kSet:
            return bad_input("'set' is not supported by this version");
        case pb::Change::KIND_NOT_SET:
            break;
    }
    return bad_input("the change is empty");
}

Result<uint32_t> Simulation::group_id(const std::string& name) const {
    std::vector<std::string> names;
    for (const auto& [id, group] : groups_) {
        if (group.name() == name) return id;
        names.push_back(group.name());
    }
    return bad_input("there is no group '{}'; {}", name, suggestion(name, names));
}

Result<> Simulation::add_group(const pb::Group& given) {
    const auto elder = std::ranges::find(groups_, given.name(),
                                         [](const auto& each) -> const std::string& { return each.second.name(); });
    const bool is_new = elder == groups_.end();
    if (!is_new && given.has_looks() &&
        given.looks().SerializeAsString() != elder->second.looks().SerializeAsString()) {
        return bad_input("group '{}' has other looks; leave 'looks' out, or give these people a group of their own",
                         given.name());
    }
    crowd::GroupPlan plan = TRY(plan_of(is_new ? given : taking_after(elder->second, given), scenario_, origin_));
    plan.group = is_new ? group_names_.size() : elder->first;
    if (const auto obstruction = crowd_.add_group(plan)) return bad_input("{}", describe(*obstruction, given.name()));
    if (is_new) {
        groups_.emplace(plan.group, given);
        group_names_.push_back(given.name());
    }
    return {};
}

Result<> Simulation::set_target(const pb::SetTarget& order) {
    const uint32_t id = TRY(group_id(order.group()));
    const std::vector<crowd::Place> target = TRY(places_of(order.to(), scenario_, origin_));
    if (const auto obstruction = crowd_.set_target(id, target, amount_of(order.delay()))) {
        return bad_input("{}", describe(*obstruction, order.group()));
    }
    *groups_[id].mutable_to() = order.to();
    return {};
}

void Simulation::step() {
    crowd_.step();
    frame_is_current_ = false;
    apply_due_events();
}

void Simulation::apply_due_events() {
    for (; !coming_events_.empty(); coming_events_.pop_front()) {
        const pb::Event& event = scenario_.events(coming_events_.front());
        if (event.at() > time_s() + 1e-6) return;
        if (const Result<> applied = apply(event.change()); !applied) {
            warnings_.push_back(fmt::format("the event at {} s is skipped: {}", event.at(), applied.error().message));
        }
    }
}

double Simulation::time_s() const {
    // Rounded, so that 3 ticks of 0.05 s are 0.15 s in every file.
    return std::round(static_cast<double>(crowd_.tick()) * scenario_.tick() * 1e9) / 1e9;
}

bool Simulation::is_finished() const {
    const crowd::Tally& tally = crowd_.tally();
    if (tally.present > tally.at_rest || crowd_.more_to_come()) return false;
    return std::ranges::none_of(coming_events_, [&](int event) {
        return scenario_.events(event).change().has_add_group() || tally.present > 0;
    });
}

const tracks::Frame& Simulation::frame() {
    if (std::exchange(frame_is_current_, true)) return frame_;
    frame_.tick = crowd_.tick();
    frame_.time_s = time_s();
    frame_.people.clear();
    const nav::Map& map = crowd_.site().map();
    crowd_.for_each_person([&](const crowd::Sighting& seen) {
        frame_.people.push_back({seen.id, seen.group, vec3(seen.position, map.height_at(seen.position)),
                                 std::atan2(seen.facing.y, seen.facing.x), seen.speed_mps, seen.height_m, seen.walked_m,
                                 seen.turning_radps});
    });
    return frame_;
}

std::vector<std::string> Simulation::take_warnings() {
    return std::exchange(warnings_, {});
}

}  // namespace footfall::world
