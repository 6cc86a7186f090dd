#pragma once

#include <vector>

#include "viewer/render/device.hpp"
#include "viewer/render/settings.hpp"

namespace footfall::render {

// A square of the world as the sun sees it. Light space has z along the light.
struct Cascade {
    // So 16 bits of depth are finer than a texel is wide. Casters beyond are clamped.
    static constexpr float depth_over_width = 12;

    glm::mat3 to_light_space{1};
    vec3 centre{};
    float half_width_m = 0;
    vec2 focus{};  // Where its centre would be if it moved smoothly.

    [[nodiscard]] View view(int side_px) const;
};

// Finest first; the last holds all of `world`. Their sizes change seldom and they move by many whole texels at a
// time, so shadows hold still under a moving camera, and what has been drawn of the scenery stays good.
std::vector<Cascade> fit_cascades(const scene::CameraPose& pose, float widest_rad, vec3 to_light, const Box3& world,
                                  float floor_z, const Settings& settings);

}  // namespace footfall::render
