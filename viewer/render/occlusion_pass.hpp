#pragma once

#include "viewer/render/gbuffer_pass.hpp"

namespace footfall::render {

// Darkens the ambient light in the scenery's corners, from its depth alone.
class OcclusionPass {
public:
    explicit OcclusionPass(ivec2 sheet_size);

    void draw(Device& device, std::span<const View> views, const Settings& settings, const GBuffer& scenery) const;

private:
    gl::Texture noisy_;
    gl::Texture blurred_;
    gl::Framebuffer noisy_target_;
    gl::Framebuffer blurred_target_;
};

}  // namespace footfall::render
