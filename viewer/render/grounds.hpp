#pragma once

#include <memory>

#include "viewer/render/lights.hpp"
#include "viewer/scene/mirror_planes.hpp"

namespace footfall::render {

// What is baked from all of a world's triangles together, and so anew when a placed model changes.
struct Grounds {
    // `scenery` is the box round those models.
    Grounds(std::shared_ptr<const scene::World> placed, const Box3& scenery);

    std::shared_ptr<const scene::World> world;
    Box3 shadowed;  // What the sun's shadow maps and the light grid cover.
    Lights lights;
    std::optional<scene::MirrorPlanes> mirror_planes;  // Found when a mirror is first drawn.
};

bool have_same_floor(const scene::World& one, const scene::World& other);
// The floor too.
bool have_same_placements(const scene::World& one, const scene::World& other);

}  // namespace footfall::render
