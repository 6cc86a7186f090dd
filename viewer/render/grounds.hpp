#pragma once

#include <memory>

#include "viewer/render/lights.hpp"
#include "viewer/render/particle_pass.hpp"
#include "viewer/render/sky_pass.hpp"
#include "viewer/scene/mirror_planes.hpp"

namespace footfall::render {

// What is worked out from all of a world's placed models together, and so anew when one of them changes.
struct Grounds {
    // `scenery` is the box round those models.
    Grounds(std::shared_ptr<const scene::World> placed, const Box3& scenery);

    // Whether it holds for that world too.
    [[nodiscard]] bool suits(const scene::World& other) const;

    std::shared_ptr<const scene::World> world;
    Box3 shadowed;  // What the sun's shadow maps and the light grid cover.
    Box3 occupied;  // Holds all that can be seen.
    Lights lights;
    SkyPass sky;
    ParticlePass particles;
    std::optional<scene::MirrorPlanes> mirror_planes;  // Found when a mirror is first drawn.
};

}  // namespace footfall::render
