#pragma once

#include "viewer/render/gbuffer_pass.hpp"

namespace footfall::render {

// The sheet in linear light.
struct Radiance {
    explicit Radiance(const GBuffer& gbuffer);

    gl::Texture colour;
    gl::Texture depth;  // A copy of the G-buffer's, so that a pass may test against one and read the other.
    gl::Framebuffer target;
    gl::Framebuffer depth_tested_target;
};

// What earlier passes have found out about a sheet's pixels. Either may be null.
struct Surroundings {
    const gl::Texture* occlusion = nullptr;
    const gl::Texture* reflections = nullptr;
};

// Sun, sky, light grid, emission and fog.
void draw_lighting(const Frame& frame, std::span<const View> views, const GBuffer& gbuffer,
                   const Surroundings& surroundings, const Radiance& out);

}  // namespace footfall::render
