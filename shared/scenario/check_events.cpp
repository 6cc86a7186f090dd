// Holds each event to the scenario as the events before it will have left it.

#include <numeric>

#include "shared/core/text.hpp"
#include "shared/scenario/cameras.hpp"
#include "shared/scenario/checks.hpp"
#include "shared/scenario/standing.hpp"

namespace footfall::scenario {
namespace {

template <class Items>
std::vector<std::string> names_of(const Items& items) {
    std::vector<std::string> names;
    names.reserve(items.size());
    for (const auto& item : items) names.push_back(item.name());
    return names;
}

Result<> check_names(const pb::Event& event, const pb::Scenario& now, const Spot& spot) {
    const auto need = [&](const auto& items, const char* kind, const std::string& name, const Spot& at) -> Result<> {
        const std::vector<std::string> known = names_of(items);
        if (std::ranges::count(known, name) > 0) return {};
        return at.refuse("names '{}', but there is no such {} at {} s; {}", name, kind, event.at(),
                         suggestion(name, known));
    };
    const pb::Change& change = event.change();
    if (change.has_set_target())
        return need(now.groups(), "group", change.set_target().group(), spot / "set_target.group");
    if (change.has_remove_group()) return need(now.groups(), "group", change.remove_group(), spot / "remove_group");
    if (change.has_open()) return need(now.doors(), "door", change.open(), spot);
    if (change.has_close()) return need(now.doors(), "door", change.close(), spot);
    if (change.has_remove_obstacle()) return need(now.obstacles(), "obstacle", change.remove_obstacle(), spot);
    if (change.has_add_obstacle() && std::ranges::count(names_of(now.obstacles()), change.add_obstacle().name()) > 0) {
        return spot.refuse("adds '{}', which is there already; give it another name", change.add_obstacle().name());
    }
    return {};
}

struct Planned {
    pb::Event event;
    Spot spot;
};

// In the order in which a run applies them.
std::vector<Planned> all_events(const Loaded& loaded) {
    const pb::Scenario& scenario = loaded.scenario;
    std::vector<Planned> all;
    all.reserve(scenario.events_size());
    for (int i = 0; i < scenario.events_size(); ++i) {
        all.push_back({scenario.events(i), (Spot{&loaded} / "events").item(i)});
    }
    for (int i = 0; i < scenario.cameras_size(); ++i) {
        const pb::Camera& camera = scenario.cameras(i);
        const Spot path = (Spot{&loaded} / "cameras").item(i, camera.name()) / "path";
        const std::vector<double> times_s = key_times(camera);
        for (int key = 0; key < camera.path_size(); ++key) {
            for (int k = 0; k < camera.path(key).events_size(); ++k) {
                pb::Event& event = all.emplace_back(Planned{{}, (path.item(key) / "events").item(k)}).event;
                event.set_at(times_s[key]);
                *event.mutable_change() = camera.path(key).events(k);
            }
        }
    }
    std::ranges::stable_sort(all, {}, [](const Planned& each) { return each.event.at(); });
    return all;
}

}  // namespace

std::vector<int> events_in_order(const pb::Scenario& scenario) {
    std::vector<int> order(scenario.events_size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&scenario](int i) { return scenario.events(i).at(); });
    return order;
}

Result<> check_with_events(const Loaded& loaded) {
    Standing standing(loaded.scenario);
    TRY(check(standing.now(), standing.now(), {&loaded}));
    for (const Planned& planned : all_events(loaded)) {
        const pb::Event& event = planned.event;
        const Spot& spot = planned.spot;
        TRY(check(event, standing.now(), spot));
        TRY(check_names(event, standing.now(), spot));
        standing.note(event.change());
        if (!event.change().has_set()) continue;
        const auto locate = [&](const std::string& key) {
            return loaded.where((spot / "set.settings" / key).path.key);
        };
        standing.replace(TRY(standing.edited(event.change().set(), locate)));
    }
    return {};
}

}  // namespace footfall::scenario
