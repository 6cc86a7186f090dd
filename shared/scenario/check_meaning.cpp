// What keys must and must not go together.

#include <numeric>
#include <set>

#include "shared/core/text.hpp"
#include "shared/scenario/checks.hpp"
#include "shared/tracks/result_files.hpp"

namespace footfall::scenario {
namespace {

Result<> check_name(const std::string& name, const Spot& spot) {
    constexpr size_t longest_name_bytes = 200;
    if (trimmed(name).empty()) return spot.refuse("is an empty name; write one");
    if (name.size() > longest_name_bytes) return spot.refuse("is over {} bytes long; shorten it", longest_name_bytes);
    const bool printable = std::ranges::none_of(name, [](unsigned char c) { return c < ' ' || c == 0x7f; });
    if (!printable || decode_text(name) != name) return spot.refuse("must be printable UTF-8 text on one line");
    return {};
}

Result<> check_world(const pb::World& world, const Spot& spot) {
    if (world.has_scene() + world.has_model() + world.has_plan() + world.has_walkable() != 1) {
        return spot.refuse("needs exactly one of 'scene', 'model', 'plan' and 'walkable'");
    }
    struct Dependent {
        const char* key;
        bool given;
        bool allowed;
        const char* needs;
    };
    const bool flat = world.has_plan() || world.has_walkable();
    for (const Dependent& each :
         std::initializer_list<Dependent>{{"scale", world.has_scale(), world.has_model(), "'model'"},
                                          {"up", world.has_up(), world.has_model(), "'model'"},
                                          {"floor", world.has_floor(), world.has_model(), "'model'"},
                                          {"resolution", world.has_resolution(), world.has_plan(), "'plan'"},
                                          {"min_wall", world.has_min_wall(), world.has_plan(), "'plan'"},
                                          {"open", !world.open().empty(), flat, "'plan' or 'walkable'"},
                                          {"block", !world.block().empty(), flat, "'plan' or 'walkable'"},
                                          {"wall_height", world.has_wall_height(), flat, "'plan' or 'walkable'"}}) {
        if (each.given && !each.allowed) return (spot / each.key).refuse("goes only with {}; remove it", each.needs);
    }
    return {};
}

Result<> check_group(const pb::Group& group, const Spot& spot) {
    TRY(check_name(group.name(), spot / "name"));
    if (!group.has_count() && !group.has_rate()) {
        return spot.refuse("needs 'count' (people), 'rate' (people per second) or both");
    }
    return {};
}

Result<> check_counter(const pb::Counter& counter, const Spot& spot) {
    TRY(check_name(counter.name(), spot / "name"));
    if (counter.line().empty() != counter.has_area()) return spot.refuse("needs either 'line' or 'area'");
    if (counter.has_area()) return {};
    const pb::Point& a = counter.line(0);
    const pb::Point& b = counter.line(1);
    if (std::hypot(b.x() - a.x(), b.y() - a.y()) < 1e-3) return (spot / "line").refuse("has no length; move one end");
    return {};
}

Result<> check_aim(const pb::Point3& at, const pb::Point3& look_at, const Spot& spot) {
    if (std::hypot(look_at.x() - at.x(), look_at.y() - at.y(), look_at.z() - at.z()) >= 1e-3) return {};
    return (spot / "look_at").refuse("is the same point as 'at'; move one of them");
}

Result<> check_camera(const pb::Camera& camera, const Spot& spot) {
    const std::string& name = camera.name();
    TRY(check_name(name, spot / "name"));
    if (name.find_first_of("/\\") != std::string::npos || name.starts_with('.') || tracks::is_result_name(name)) {
        return (spot / "name")
            .refuse(
                "names a folder, so it cannot be '{}'; use one with no slash or leading dot, that no result file has",
                name);
    }
    const bool fixed = camera.path().empty();
    if (camera.has_at() != fixed || camera.has_look_at() != fixed) {
        return spot.refuse("needs either 'at' and 'look_at', or a 'path'");
    }
    if (fixed) TRY(check_aim(camera.at(), camera.look_at(), spot));
    for (int i = 0; i < camera.path_size(); ++i) {
        const pb::CameraKey& key = camera.path(i);
        const Spot key_spot = (spot / "path").item(i);
        TRY(check_aim(key.at(), key.look_at(), key_spot));
        if (i > 0 && key.time() <= camera.path(i - 1).time()) {
            return (key_spot / "time").refuse("must be later than the {} s before it", camera.path(i - 1).time());
        }
    }
    const bool fisheye = camera.lens() == pb::Camera::fisheye;
    if (!fisheye && camera.fov() >= 180) {
        return (spot / "fov").refuse("must be under 180 degrees; narrow it, or add 'lens: fisheye'");
    }
    if (fisheye && !camera.distortion().empty()) {
        return (spot / "distortion").refuse("does not go with 'lens: fisheye'; remove one of them");
    }
    return {};
}

Result<> check_environment(const pb::Environment& environment, const Spot& spot) {
    const std::vector<std::string_view> parts = split(environment.time(), ':');
    const auto is_up_to = [](std::string_view digits, std::string_view highest) {
        return digits.size() == 2 && digits.find_first_not_of("0123456789") == std::string_view::npos &&
               digits <= highest;
    };
    if (environment.time() == "24:00") return {};
    if (parts.size() == 2 && is_up_to(parts[0], "23") && is_up_to(parts[1], "59")) return {};
    return (spot / "time").refuse("must be a time of day such as \"08:30\" or \"21:00\", not '{}'", environment.time());
}

template <class Items>
Result<> check_unique(const Items& items, const Spot& spot) {
    std::set<std::string_view> seen;
    for (int i = 0; i < items.size(); ++i) {
        if (seen.insert(items[i].name()).second) continue;
        return (spot.item(i) / "name").refuse("is '{}' like an earlier one; give each its own", items[i].name());
    }
    return {};
}

Result<> check_event_groups(const pb::Scenario& scenario, const Spot& spot) {
    std::set<std::string> groups;
    for (const pb::Group& group : scenario.groups()) groups.insert(group.name());
    std::vector<int> order(scenario.events_size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&scenario](int i) { return scenario.events(i).at(); });
    for (const int i : order) {
        const pb::Change& change = scenario.events(i).change();
        if (change.has_add_group()) groups.insert(change.add_group().name());
        if (!change.has_set_target() && !change.has_remove_group()) continue;
        const std::string& name = change.has_set_target() ? change.set_target().group() : change.remove_group();
        if (!groups.contains(name)) {
            return (spot.item(i) / (change.has_set_target() ? "set_target.group" : "remove_group"))
                .refuse("names '{}', but there is no such group at {} s; {}", name, scenario.events(i).at(),
                        suggestion(name, std::vector(groups.begin(), groups.end())));
        }
        if (change.has_remove_group()) groups.erase(name);
    }
    return {};
}

Result<> check_scenario(const pb::Scenario& scenario, const Spot& spot) {
    TRY(check_unique(scenario.groups(), spot / "groups"));
    TRY(check_unique(scenario.counters(), spot / "counters"));
    TRY(check_unique(scenario.cameras(), spot / "cameras"));
    return check_event_groups(scenario, spot / "events");
}

template <class Type>
const Type* as(const Message& message) {
    return message.GetDescriptor() == Type::descriptor() ? static_cast<const Type*>(&message) : nullptr;
}

}  // namespace

Result<> check_meaning(const Message& message, const pb::Scenario& scenario, const Spot& spot) {
    if (const auto* place = as<pb::Place>(message)) return check_place(*place, scenario, spot);
    if (const auto* named = as<pb::NamedPlace>(message)) return check_name(named->name(), spot);
    if (const auto* world = as<pb::World>(message)) return check_world(*world, spot);
    if (const auto* group = as<pb::Group>(message)) return check_group(*group, spot);
    if (const auto* counter = as<pb::Counter>(message)) return check_counter(*counter, spot);
    if (const auto* camera = as<pb::Camera>(message)) return check_camera(*camera, spot);
    if (const auto* environment = as<pb::Environment>(message)) return check_environment(*environment, spot);
    if (const auto* whole = as<pb::Scenario>(message)) return check_scenario(*whole, spot);
    if (const auto* change = as<pb::Change>(message); change && change->kind_case() == pb::Change::KIND_NOT_SET) {
        return spot.refuse("needs one of: {}", joined(keys_of(pb::Change::descriptor())));
    }
    return {};
}

}  // namespace footfall::scenario
