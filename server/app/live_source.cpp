#include "server/app/live_source.hpp"

#include <glm/gtc/type_ptr.hpp>

#include "server/app/commands.hpp"
#include "server/world/stage.hpp"

namespace footfall::app {
namespace {

void set(pb::Point3& point, dvec3 value) {
    point.set_x(value.x);
    point.set_y(value.y);
    point.set_z(value.z);
}

void set(pb::Placement& placement, const std::string& hash, const glm::mat4& transform) {
    placement.set_model(hash);
    placement.mutable_transform()->Add(glm::value_ptr(transform), glm::value_ptr(transform) + 16);
}

// From the lowest floor along its edge, so that no gap opens under it on a step, to its height above the highest.
vec2 rise_of(const std::vector<vec2>& edge, float height_m, const nav::Map& map) {
    constexpr int samples_per_side = 16;
    Box3 floor;
    for (size_t i = 0; i < edge.size(); ++i) {
        for (int k = 0; k < samples_per_side; ++k) {
            const vec2 point = glm::mix(edge[i], edge[(i + 1) % edge.size()], static_cast<float>(k) / samples_per_side);
            if (map.terrain().is_floor[map.grid().index(map.grid().cell_at(point))] == 0) continue;
            floor.add(vec3(point, map.height_at(point)));
        }
    }
    if (floor.empty()) floor.add(map.bounds().low);
    return {floor.low.z, floor.high.z + height_m};
}

std::vector<content::PlacedPart> parts_of(const world::Barriers::Standing& standing, const nav::Map& map) {
    const auto& [line, solid] = standing.barrier;
    if (line) return content::closed_door(*line, rise_of({line->a, line->b}, standing.height_m, map));
    if (solid) return content::obstacle(*solid, rise_of(solid->outline(), standing.height_m, map));
    return {};
}

}  // namespace

Result<std::unique_ptr<LiveSource>> LiveSource::create(const scenario::Loaded& loaded, const scenario::Loaded& to_cast,
                                                       int threads) {
    std::unique_ptr<LiveSource> source(new LiveSource());
    TRY(source->load(loaded, to_cast, threads));
    return source;
}

Result<> LiveSource::load(const scenario::Loaded& loaded, const scenario::Loaded& to_cast, int threads) {
    world::Stage stage = TRY(world::build_stage(loaded, world::Audience::viewers));
    simulation_ = TRY(world::Simulation::create(loaded, std::move(stage.terrain), stage.origin, threads));
    cast_ = TRY(world::Cast::load(to_cast, store_));
    warn(stage.warnings);
    warn(cast_.warnings());

    *world_.mutable_scenario() = loaded.scenario;
    simulation_->files().hide(*world_.mutable_scenario());
    set(*world_.mutable_origin(), {stage.origin, 0});
    set(*world_.mutable_low(), map().bounds().low);
    set(*world_.mutable_high(), map().bounds().high);
    for (const world::Piece& piece : stage.pieces) {
        const std::string hash = store_.add(piece.model);
        for (const glm::mat4& transform : piece.placements) set(*world_.add_placements(), hash, transform);
    }
    for (const content::BarrierPart part : content::barrier_parts) {
        barrier_models_[part] = store_.add(content::model_of(part));
    }
    list_groups_and_barriers();
    return {};
}

void LiveSource::add_to(pb::Status& status) const {
    status.set_cut_off(simulation_->crowd().cut_off());
    status.set_state_hash(simulation_->crowd().hash());
}

Result<> LiveSource::step() {
    const uint64_t revision = simulation_->revision();
    simulation_->step();
    // A server keeps no history, or it could not run for ever.
    simulation_->crowd().take_finished_trips();
    warn(simulation_->take_warnings());
    if (simulation_->revision() != revision) list_groups_and_barriers();
    return {};
}

Result<pb::Edit> LiveSource::apply(const pb::Change& change) {
    pb::Edit undo = TRY(simulation_->apply(change));
    list_groups_and_barriers();
    simulation_->files().hide(undo);
    return undo;
}

pb::GroupInfo LiveSource::info_of(uint32_t id, const pb::Group& group) {
    pb::GroupInfo info;
    info.set_id(id);
    info.set_name(group.name());
    if (const Result<> listed = cast_.list(group, store_, info); !listed) {
        warn({fmt::format("group '{}' cannot be drawn: {}", group.name(), listed.error().message)});
    }
    *info.mutable_to() = group.to();
    if (group.has_looks()) *info.mutable_looks() = group.looks();
    return info;
}

void LiveSource::list_groups_and_barriers() {
    groups_.Clear();
    if (simulation_->revision() > 0) {
        pb::Scenario& standing = *groups_.mutable_scenario() = simulation_->scenario();
        standing.clear_world();
        simulation_->files().hide(standing);
    }
    for (const auto& [id, group] : simulation_->groups()) *groups_.add_groups() = info_of(id, group);
    for (const auto& [key, standing] : simulation_->barriers().standing()) {
        for (const content::PlacedPart& placed : parts_of(standing, map())) {
            set(*groups_.add_barriers(), barrier_models_.at(placed.part), placed.transform);
        }
    }
}

}  // namespace footfall::app
