#pragma once

#include <memory>

#include "viewer/render/shadow_maps.hpp"

namespace footfall::render {

struct ShadowedLamp {
    scene::Lamp lamp;                     // As Illumination has it.
    const gl::Texture* shadow = nullptr;  // One layer for a narrow spot, and otherwise the faces of a cube.
    float shadow_strength = 0;
};

// The axis across a lamp's own that its shadow is laid out by.
vec3 aside_of(const scene::Lamp& lamp);
// The tangent of half the angle that one layer of its shadow covers.
float spread_of(const scene::Lamp& lamp);

// One camera's shadow maps of the lamps that matter most to it.
class LampShadows {
public:
    // Gives back all of the lamps. A shadow fades out before another lamp takes its place.
    std::vector<ShadowedLamp> draw(const Frame& frame, std::span<const scene::Lamp> lamps,
                                   const scene::CameraPose& pose, float widest_rad, const Box3& floor);

private:
    struct Slot {
        scene::Lamp lamp;
        std::unique_ptr<ShadowMaps> maps;
    };

    std::vector<Slot> slots_;
};

}  // namespace footfall::render
