#pragma once

#include "viewer/render/gbuffer_pass.hpp"
#include "viewer/render/shadow_pass.hpp"

namespace footfall::render {

// The sheet in linear light.
struct Radiance {
    explicit Radiance(const GBuffer& gbuffer);

    gl::Texture colour;
    gl::Texture depth;  // A copy of the G-buffer's, so that a pass may test against one and read the other.
    gl::Framebuffer target;
    gl::Framebuffer depth_tested_target;
};

void draw_lighting(Device& device, std::span<const View> views, const GBuffer& gbuffer, const ShadowPass& shadows,
                   const Radiance& out);

}  // namespace footfall::render
