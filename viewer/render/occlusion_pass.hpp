#pragma once

#include "viewer/render/gbuffer_pass.hpp"

namespace footfall::render {

// Finds the corners that ambient light hardly gets into, and the floor between people, from depth alone.
class OcclusionPass {
public:
    // For shaders/occlusion.glsl, or null if it is switched off.
    const gl::Texture* draw(const Frame& frame, std::span<const View> views, const GBuffer& gbuffer);

private:
    gl::Texture noisy_;
    gl::Texture blurred_;
    gl::Framebuffer noisy_target_;
    gl::Framebuffer blurred_target_;
};

}  // namespace footfall::render
