#pragma once

#include <vector>

#include "viewer/scene/world.hpp"

namespace footfall::scene {

struct MirrorPlane {
    vec4 plane{};  // Its product with a point and 1 is the distance in front of it.
    Box3 bounds;   // Surfaces within these, that lie in the plane, reflect.
    float tolerance_m = 0.02F;
};

struct MirrorPlanes {
    std::vector<MirrorPlane> polished;  // Of the materials that reflect.
    MirrorPlane ground;                 // At the height of most of the floor, and tolerant of kerbs.

    // Wet ground takes the place of the polished planes that lie in it.
    [[nodiscard]] std::vector<MirrorPlane> shining(bool wet) const;
};

MirrorPlanes find_mirror_planes(const World& world);

}  // namespace footfall::scene
