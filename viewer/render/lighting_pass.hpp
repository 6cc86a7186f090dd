#pragma once

#include "viewer/render/gbuffer_pass.hpp"
#include "viewer/render/shadow_pass.hpp"

namespace footfall::render {

// The sheet in linear light.
struct Radiance {
    explicit Radiance(const GBuffer& gbuffer);

    gl::Texture colour;
    gl::Framebuffer target;
    gl::Framebuffer depth_tested_target;  // With the G-buffer's depth.
};

void draw_lighting(Device& device, std::span<const View> views, const GBuffer& gbuffer, const ShadowPass& shadows,
                   const Radiance& out);

}  // namespace footfall::render
