#include "server/world/stage.hpp"

#include <map>

#include <glm/gtc/matrix_transform.hpp>

#include "shared/assets/sky.hpp"
#include "shared/content/content.hpp"
#include "shared/core/text.hpp"
#include "shared/import/import.hpp"
#include "shared/model/pose.hpp"
#include "shared/plan/plan.hpp"
#include "shared/scenario/day.hpp"
#include "shared/scenario/load.hpp"
#include "shared/scenario/places.hpp"
#include "shared/scenario/town.hpp"

namespace footfall::world {
namespace {

// Stray lines and upright scraps far away would only add empty cells.
Box2 bounds_of_level_faces(const std::vector<vec3>& triangles) {
    Box2 bounds;
    for (size_t i = 0; i + 2 < triangles.size(); i += 3) {
        const vec3 normal = glm::cross(triangles[i + 1] - triangles[i], triangles[i + 2] - triangles[i]);
        if (std::abs(normal.z) <= 0.5F * glm::length(normal)) continue;
        for (size_t corner = i; corner < i + 3; ++corner) bounds.add(triangles[corner]);
    }
    return bounds;
}

// The part of a model that makes the map: what stands still, and begins below `top_z` in its own mesh.
model::Model fixed_shapes(const model::Model& whole, float top_z) {
    model::Model shapes{.meshes = whole.meshes, .nodes = whole.nodes, .joints = whole.joints};
    const std::vector<bool> moving = model::moving_nodes(whole);
    for (size_t i = 0; i < moving.size(); ++i) {
        if (moving[i]) shapes.nodes[i].meshes.clear();
    }
    for (model::Mesh& mesh : shapes.meshes) {
        const std::vector<uint32_t> all = std::exchange(mesh.indices, {});
        for (auto first = all.begin(); first != all.end(); first += 3) {
            if (std::any_of(first, first + 3, [&](uint32_t index) { return mesh.positions[index].z < top_z; })) {
                mesh.indices.insert(mesh.indices.end(), first, first + 3);
            }
        }
    }
    return shapes;
}

// A lid at knee height, with no room beneath it and no way up.
std::array<vec3, 6> lid_over(const Box2& area) {
    constexpr float z = 0.5F;
    const vec3 low(area.low, z);
    const vec3 high(area.high, z);
    return {low, vec3(high.x, low.y, z), high, low, high, vec3(low.x, high.y, z)};
}

class StageBuilder {
public:
    StageBuilder(const scenario::Loaded& loaded, Audience audience)
        : loaded_(loaded),
          world_(loaded.scenario.world()),
          detail_(audience == Audience::viewers ? content::Detail::textured : content::Detail::shape_only) {}

    Result<Stage> build() && {
        const std::string where = loaded_.where(kind_key());
        if (world_.has_scene()) TRY(located(where, add_built_in_scene()));
        if (world_.has_model()) TRY(located(where, add_model()));
        if (world_.has_plan() || world_.has_walkable()) TRY(located(where, add_plan()));
        TRY(rasterise());
        if (world_.props().empty()) return std::move(stage_);
        // Props stand on the floor, so that has to be found first.
        for (int i = 0; i < world_.props_size(); ++i) {
            TRY(located(loaded_.where(fmt::format("world.props.{}", i)), add_prop(world_.props(i))));
        }
        TRY(rasterise());
        return std::move(stage_);
    }

private:
    [[nodiscard]] const char* kind_key() const {
        if (world_.has_scene()) return "world.scene";
        if (world_.has_model()) return "world.model";
        return world_.has_plan() ? "world.plan" : "world.walkable";
    }

    void place(size_t piece, const glm::mat4& transform, float top_z = infinity) {
        stage_.pieces[piece].placements.push_back(transform);
        const std::vector<vec3> triangles =
            model::rest_triangles(fixed_shapes(stage_.pieces[piece].model, top_z), transform);
        triangles_.insert(triangles_.end(), triangles.begin(), triangles.end());
    }

    Result<model::Model> import_file(import::Request request) {
        request.with_textures = detail_ == content::Detail::textured;
        import::Imported imported = TRY(import::import_model(request));
        stage_.warnings.insert(stage_.warnings.end(), imported.warnings.begin(), imported.warnings.end());
        return std::move(imported.model);
    }

    Result<> add_built_in_scene() {
        // They have one storey, and what is above people's heads would only fill memory in a large town.
        constexpr float overhead_z = 3;
        const pb::Scenario& given = loaded_.scenario;
        const content::SceneOptions options{
            static_cast<float>(scenario::town_side_m(world_)),
            static_cast<float>(scenario::hour_of(given.environment().time()).value_or(0))};
        content::Scene scene = TRY(content::built_in_scene(lower_case(world_.scene()), given.seed(), detail_, options));
        bounds_ = scene.walkable;
        stage_.pieces.push_back({std::move(scene.model)});
        place(0, glm::mat4(1), overhead_z);
        for (const Box2& area : scene.closed) std::ranges::copy(lid_over(area), std::back_inserter(triangles_));
        return {};
    }

    Result<> add_model() {
        import::Request request{loaded_.resolve(world_.model())};
        if (world_.has_scale()) request.metres_per_unit = static_cast<float>(world_.scale());
        if (world_.has_up()) request.up = static_cast<import::Axis>(world_.up());
        stage_.pieces.push_back({TRY(import_file(request))});
        place(0, glm::mat4(1));
        bounds_ = bounds_of_level_faces(triangles_);
        if (bounds_.empty()) return bad_input("{} has no level faces to walk on; check `up`", world_.model());
        const float longest_m = std::max(bounds_.size().x, bounds_.size().y);
        if (longest_m < 1 || longest_m > 5000) {
            return bad_input("{} is {:.3g} m across; set `scale` to the metres in one of its units", world_.model(),
                             longest_m);
        }
        return {};
    }

    [[nodiscard]] Result<FloorPlan> read_plan() const {
        if (world_.has_plan()) {
            const auto resolution = world_.has_resolution() ? std::optional(world_.resolution()) : std::nullopt;
            return plan::read_drawing({loaded_.resolve(world_.plan()), resolution, world_.min_wall()});
        }
        const std::string& text = world_.walkable();
        if (text.find('(') != std::string::npos && !lower_case(text).ends_with(".wkt")) return plan::read_wkt(text);
        return located(text, plan::read_wkt(TRY(read_text(loaded_.resolve(text)))));
    }

    [[nodiscard]] Result<std::vector<Shape>> shapes(const google::protobuf::RepeatedPtrField<pb::Place>& places) const {
        std::vector<Shape> all;
        for (const pb::Place& place : places) {
            const std::vector<Shape> some = TRY(scenario::shapes_of(place, loaded_.scenario, stage_.origin));
            all.insert(all.end(), some.begin(), some.end());
        }
        return all;
    }

    Result<> add_plan() {
        plan_ = TRY(read_plan());
        stage_.origin = plan_.origin;
        if (!world_.open().empty() || !world_.block().empty()) {
            const std::vector<Shape> open = TRY(shapes(world_.open()));
            const std::vector<Shape> block = TRY(shapes(world_.block()));
            plan_ = TRY(plan::edited(plan_, open, block));
        }
        for (const std::vector<vec2>& ring : plan_.rings) {
            for (const vec2 corner : ring) bounds_.add(corner);
        }
        if (bounds_.empty())
            return bad_input("nothing in the plan is walkable; the floor must be lighter than the walls");
        if (detail_ == content::Detail::textured) {
            const auto wall_height_m = static_cast<float>(world_.wall_height());
            using content::Ceiling;
            const Ceiling kind = world_.ceiling().lights() ? Ceiling::lit : Ceiling::bare;
            stage_.pieces.push_back(
                {content::floor_and_walls(plan_, wall_height_m, detail_, world_.has_ceiling() ? kind : Ceiling::none),
                 {glm::mat4(1)}});
        }
        return {};
    }

    Result<> add_prop(const pb::Prop& prop) {
        const vec2 at(dvec2(prop.at().x(), prop.at().y()) - stage_.origin);
        const nav::Terrain& bare = stage_.terrain;
        const float floor_m = bare.height_m.empty() ? 0 : bare.height_m[bare.grid.index(bare.grid.cell_at(at))];
        const auto [known, is_new] = prop_pieces_.emplace(prop.model(), stage_.pieces.size());
        if (is_new) {
            const std::string name = lower_case(prop.model());
            const bool is_file = !content::is_built_in_prop(name) && name.find_first_of("./") != std::string::npos;
            stage_.pieces.push_back(
                {TRY(is_file ? import_file({loaded_.resolve(prop.model())}) : content::built_in_prop(name, detail_))});
        }
        glm::mat4 transform = glm::translate(glm::mat4(1), vec3(at, floor_m));
        transform = glm::rotate(transform, glm::radians(static_cast<float>(prop.turn())), vec3(0, 0, 1));
        place(known->second, glm::scale(transform, vec3(static_cast<float>(prop.scale()))));
        return {};
    }

    Result<> rasterise() {
        const auto storey = world_.has_floor() ? std::optional(world_.floor()) : std::nullopt;
        const float cell_m = world_.has_cell() ? static_cast<float>(world_.cell()) : nav::default_cell_m(bounds_);
        const std::string where = loaded_.where(storey ? "world.floor" : kind_key());
        stage_.terrain = TRY(located(where, nav::rasterise({bounds_, plan_.rings, triangles_, storey}, cell_m)));
        if (std::ranges::count(stage_.terrain.is_floor, 1) == 0) {
            return bad_input("{}: there is no floor to walk on; check the world's size and `cell`", where);
        }
        return {};
    }

    const scenario::Loaded& loaded_;
    const pb::World& world_;
    content::Detail detail_;
    Stage stage_;
    FloorPlan plan_;
    Box2 bounds_;
    std::vector<vec3> triangles_;
    std::map<std::string, size_t> prop_pieces_;
};

Result<> check_rides(const scenario::Loaded& loaded, const Stage& stage) {
    for (int i = 0; i < loaded.scenario.lights_size(); ++i) {
        const std::string& ride = loaded.scenario.lights(i).ride();
        const auto has_it = [&](const Piece& piece) {
            return std::ranges::count(piece.model.nodes, ride, &model::Node::name) > 0;
        };
        if (ride.empty() || std::ranges::any_of(stage.pieces, has_it)) continue;
        std::vector<std::string> moving;
        for (const Piece& piece : stage.pieces) {
            const std::vector<bool> moves = model::moving_nodes(piece.model);
            for (size_t node = 0; node < moves.size(); ++node) {
                if (moves[node] && !piece.model.nodes[node].name.empty())
                    moving.push_back(piece.model.nodes[node].name);
            }
        }
        return bad_input("{}: a light rides on '{}', but the world has no such node; {}",
                         loaded.where(fmt::format("lights.{}.ride", i)), ride,
                         moving.empty() ? "nothing in it moves" : suggestion(ride, moving));
    }
    return {};
}

}  // namespace

Result<Stage> build_stage(const scenario::Loaded& loaded, Audience audience) {
    Stage stage = TRY(StageBuilder(loaded, audience).build());
    if (audience == Audience::none) return stage;
    TRY(check_rides(loaded, stage));
    if (loaded.scenario.environment().has_sky())
        stage.pieces.push_back(
            {TRY(located(loaded.where("environment.sky"),
                         assets::read_sky(loaded.scenario.environment().sky(), assets::resolver_of(loaded)))),
             {glm::mat4(1)}});
    return stage;
}

}  // namespace footfall::world
