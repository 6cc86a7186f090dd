#pragma once

#include <optional>
#include <string>
#include <vector>

#include "server/nav/terrain.hpp"
#include "shared/assets/library.hpp"
#include "shared/model/model.hpp"

namespace footfall::scenario {
struct Loaded;
}

namespace footfall::world {

// A run that nobody watches needs no textures, characters or walls to look at.
enum class Audience : uint8_t { none, viewers };

// A scenario's `world` without its props and walls. It stays as it is for a whole run.
struct Ground {
    dvec2 origin{};  // In the user's coordinates. All else is relative to it.
    Box2 bounds;
    FloorPlan plan;
    std::vector<vec3> triangles;
    std::optional<uint32_t> storey;
    float cell_m = 0;
    std::string where;  // Its place in the file, for messages.

    nav::Terrain bare;
    model::Model model;  // Empty for a plan that nobody looks at.

    // From the triangles, with whatever has been added to them.
    [[nodiscard]] Result<nav::Terrain> rasterise() const;
    [[nodiscard]] float height_at(vec2 point) const;
};

Result<Ground> build_ground(const scenario::Loaded& loaded, const assets::Library& library, Audience audience);

// The part of a model that makes the map: what stands still, and begins below `top_z` in its own mesh.
model::Model fixed_shapes(const model::Model& whole, float top_z = infinity);

}  // namespace footfall::world
