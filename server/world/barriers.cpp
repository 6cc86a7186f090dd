#include "server/world/barriers.hpp"

#include "server/world/edits.hpp"
#include "shared/core/text.hpp"
#include "shared/scenario/places.hpp"

namespace footfall::world {
namespace {

std::string obstacle_key(const std::string& name, size_t shape) {
    return fmt::format("obstacle {} {}", shape, name);
}

}  // namespace

Segment line_of(const pb::Door& door, dvec2 origin) {
    const auto end = [&](int i) { return vec2(dvec2(door.line(i).x(), door.line(i).y()) - origin); };
    return {end(0), end(1)};
}

Result<> put_up_barriers(const scenario::Loaded& loaded, dvec2 origin, crowd::Site& site) {
    return Barriers(loaded.scenario, origin, site.map(), std::bind_front(&crowd::Site::set_barrier, &site))
        .set_up(loaded);
}

Result<> Barriers::set_up(const scenario::Loaded& loaded) {
    for (const pb::Door& door : scenario_->doors()) TRY(set_door(door.name(), door.open()));
    for (int i = 0; i < scenario_->obstacles_size(); ++i) {
        TRY(located(loaded.where(fmt::format("obstacles.{}", i)), add_obstacle(scenario_->obstacles(i))));
    }
    return {};
}

void Barriers::put_up(const std::string& key, const Standing& standing) {
    standing_.emplace(key, standing);
    setter_(key, standing.barrier);
}

void Barriers::take_down(const std::string& key) {
    standing_.erase(key);
    setter_(key, std::nullopt);
}

Result<> Barriers::set_door(const std::string& name, bool open) {
    constexpr double door_height_m = 2.1;
    std::vector<std::string> names;
    for (const pb::Door& door : scenario_->doors()) {
        names.push_back(door.name());
        if (door.name() != name) continue;
        const auto height_m = static_cast<float>(std::min(door_height_m, scenario_->world().wall_height()));
        if (open) take_down("door " + name);
        if (!open) put_up("door " + name, {{line_of(door, origin_)}, height_m});
        return {};
    }
    return bad_input("there is no door '{}'; {}", name, suggestion(name, names));
}

Result<std::vector<Shape>> Barriers::shapes_of(const pb::Obstacle& obstacle, const pb::Scenario& scenario,
                                               size_t others) const {
    constexpr size_t most_shapes = 2000;
    const std::string& name = obstacle.name();
    std::vector<Shape> shapes = TRY(scenario::shapes_of(obstacle.at(), scenario, origin_));
    if (others + shapes.size() > most_shapes) {
        return bad_input("obstacle '{}' is too many: a world holds {} of their shapes", name, most_shapes);
    }
    const auto is_outside = [&](const Shape& shape) {
        return glm::any(
            glm::greaterThan(glm::max(shape.bounds().low, floor_.low), glm::min(shape.bounds().high, floor_.high)));
    };
    if (std::ranges::any_of(shapes, is_outside))
        return bad_input("obstacle '{}' lies outside the world; move it", name);
    return shapes;
}

Result<> Barriers::add_obstacle(const pb::Obstacle& obstacle) {
    const std::string& name = obstacle.name();
    if (obstacles_.contains(name)) return bad_input("there is already an obstacle '{}'; remove it first", name);
    const std::vector<Shape> shapes = TRY(shapes_of(obstacle, *scenario_, standing_.size()));
    obstacles_[name] = shapes.size();
    for (size_t i = 0; i < shapes.size(); ++i) {
        put_up(obstacle_key(name, i), {{{}, shapes[i]}, static_cast<float>(obstacle.height())});
    }
    return {};
}

Result<> Barriers::remove_obstacle(const std::string& name) {
    if (const auto removed = obstacles_.extract(name)) {
        for (size_t i = 0; i < removed.mapped(); ++i) take_down(obstacle_key(name, i));
        return {};
    }
    std::vector<std::string> names;
    names.reserve(obstacles_.size());
    for (const auto& [known, shapes] : obstacles_) names.push_back(known);
    return bad_input("there is no obstacle '{}'; {}", name, suggestion(name, names));
}

Result<> Barriers::check(const pb::Scenario& edited) const {
    size_t shapes = std::ranges::count(edited.doors(), false, &pb::Door::open);
    for (const pb::Obstacle& obstacle : edited.obstacles()) shapes += TRY(shapes_of(obstacle, edited, shapes)).size();
    return {};
}

Result<> Barriers::follow_edit(const pb::Scenario& before) {
    // What is left in these is new or changed.
    auto doors = by_name(scenario_->doors());
    auto obstacles = by_name(scenario_->obstacles());
    const auto keeps = [](auto& named, const auto& earlier) {
        const auto found = named.find(earlier.name());
        return found != named.end() && found->second->SerializeAsString() == earlier.SerializeAsString() &&
               named.erase(earlier.name()) > 0;
    };
    for (const pb::Door& door : before.doors()) {
        if (!keeps(doors, door)) take_down("door " + door.name());
    }
    for (const pb::Obstacle& obstacle : before.obstacles()) {
        const bool unmoved = scenario::is_same_place(obstacle.at(), before, obstacle.at(), *scenario_);
        if (!unmoved || !keeps(obstacles, obstacle)) TRY(remove_obstacle(obstacle.name()));
    }
    for (const auto& [name, door] : doors) TRY(set_door(door->name(), door->open()));
    for (const auto& [name, obstacle] : obstacles) TRY(add_obstacle(*obstacle));
    return {};
}

}  // namespace footfall::world
