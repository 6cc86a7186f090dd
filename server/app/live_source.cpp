#include "server/app/live_source.hpp"

#include <glm/gtc/type_ptr.hpp>

#include "server/app/commands.hpp"
#include "server/world/cast.hpp"
#include "server/world/simulation.hpp"
#include "server/world/stage.hpp"
#include "shared/content/places/barriers.hpp"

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

// Clients learn nothing of the server's folders.
pb::Scenario without_folders(pb::Scenario scenario) {
    const auto strip = [](std::string* path) { *path = fs::path(*path).filename().string(); };
    const auto strip_character = [&](pb::Group& group) {
        if (group.has_character()) strip(group.mutable_character()->mutable_model());
    };
    pb::World& world = *scenario.mutable_world();
    if (world.has_model()) strip(world.mutable_model());
    if (world.has_plan()) strip(world.mutable_plan());
    if (world.has_walkable()) strip(world.mutable_walkable());
    for (pb::Prop& prop : *world.mutable_props()) strip(prop.mutable_model());
    for (pb::Group& group : *scenario.mutable_groups()) strip_character(group);
    for (pb::Event& event : *scenario.mutable_events()) {
        if (event.change().has_add_group()) strip_character(*event.mutable_change()->mutable_add_group());
    }
    return scenario;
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

class LiveSource final : public host::Source {
public:
    Result<> load(const scenario::Loaded& loaded, int threads) {
        world::Stage stage = TRY(world::build_stage(loaded, world::Audience::viewers));
        simulation_ = TRY(world::Simulation::create(loaded, std::move(stage.terrain), stage.origin, threads));
        cast_ = TRY(world::Cast::load(loaded, store_));
        warn(stage.warnings);
        warn(cast_.warnings());

        *world_.mutable_scenario() = without_folders(loaded.scenario);
        set(*world_.mutable_origin(), {stage.origin, 0});
        set(*world_.mutable_low(), simulation_->crowd().site().map().bounds().low);
        set(*world_.mutable_high(), simulation_->crowd().site().map().bounds().high);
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

    [[nodiscard]] const pb::WorldInfo& world() const override { return world_; }
    [[nodiscard]] const pb::Groups& groups() const override { return groups_; }
    [[nodiscard]] uint64_t groups_revision() const override { return simulation_->revision(); }
    [[nodiscard]] std::shared_ptr<const std::string> encoded_model(const std::string& hash) const override {
        return store_.find(hash);
    }
    void add_to(pb::Status& status) const override {
        status.set_cut_off(simulation_->crowd().cut_off());
        status.set_state_hash(simulation_->crowd().hash());
    }
    const tracks::Frame& frame() override { return simulation_->frame(); }

    void step() override {
        const uint64_t revision = simulation_->revision();
        simulation_->step();
        // A server keeps no history, or it could not run for ever.
        simulation_->crowd().take_finished_trips();
        warn(simulation_->take_warnings());
        if (simulation_->revision() != revision) list_groups_and_barriers();
    }

    Result<> apply(const pb::Change& change) override {
        if (change.add_group().has_character()) {
            return bad_input(
                "a command cannot make the server read '{}'; add the people to a group that has that character",
                change.add_group().character().model());
        }
        TRY(simulation_->apply(change));
        list_groups_and_barriers();
        return {};
    }

private:
    void list_groups_and_barriers() {
        groups_.Clear();
        for (const auto& [id, group] : simulation_->groups()) {
            pb::GroupInfo& info = *groups_.add_groups();
            info.set_id(id);
            info.set_name(group.name());
            if (const Result<> listed = cast_.list(group, store_, info); !listed) {
                warn({fmt::format("group '{}' cannot be drawn: {}", group.name(), listed.error().message)});
            }
            *info.mutable_to() = group.to();
            if (group.has_looks()) *info.mutable_looks() = group.looks();
        }
        for (const auto& [key, standing] : simulation_->barriers().standing()) {
            for (const content::PlacedPart& placed : parts_of(standing, simulation_->crowd().site().map())) {
                set(*groups_.add_barriers(), barrier_models_.at(placed.part), placed.transform);
            }
        }
    }

    std::unique_ptr<world::Simulation> simulation_;
    model::Store store_;
    world::Cast cast_;
    std::map<content::BarrierPart, std::string> barrier_models_;
    pb::WorldInfo world_;
    pb::Groups groups_;
};

}  // namespace

Result<std::unique_ptr<host::Source>> make_live_source(const scenario::Loaded& loaded, int threads) {
    auto source = std::make_unique<LiveSource>();
    TRY(source->load(loaded, threads));
    return source;
}

}  // namespace footfall::app
