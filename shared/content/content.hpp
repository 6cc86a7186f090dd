#pragma once

#include <string_view>
#include <vector>

#include "shared/core/floor_plan.hpp"
#include "shared/core/result.hpp"
#include "shared/looks/looks.hpp"
#include "shared/model/model.hpp"

namespace footfall::content {

// Textures take time to paint, and a run that nobody watches needs none. The triangles are the same either way.
enum class Detail : uint8_t { shape_only, textured };

struct Scene {
    model::Model model;
    Box2 walkable;             // What lies outside is backdrop.
    std::vector<Box2> closed;  // To people, though nothing stands there: roads with traffic.
};

struct SceneOptions {
    float town_side_m = 448;
    float hour = 14;  // What its clocks show at time 0.
};

// An unknown name is an error that suggests the known ones.
Result<Scene> built_in_scene(std::string_view name, uint64_t seed, Detail detail, const SceneOptions& options = {});
bool is_built_in_prop(std::string_view name);
// It stands on z = 0 over the origin.
Result<model::Model> built_in_prop(std::string_view name, Detail detail);

// The figures that a crowd is drawn from.
std::vector<model::Model> built_in_people(const looks::Shapes& shapes = {});
// One figure of average build, who carries nothing.
model::Model plain_adult(Sex sex);

enum class Ceiling : uint8_t { none, bare, lit };

// A floor at z = 0 with walls along its edges, on their solid side. A ceiling shows only from below.
model::Model floor_and_walls(const FloorPlan& plan, float wall_height_m, Detail detail,
                             Ceiling ceiling = Ceiling::none);

}  // namespace footfall::content
