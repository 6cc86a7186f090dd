#pragma once

#include "viewer/render/lamp_shadows.hpp"

namespace footfall::render {

// Runs a fragment shader that includes lamp.glsl once for each lamp, over the box that the lamp reaches. All lamps
// without a shadow are one draw.
class LampVolumes {
public:
    LampVolumes();

    // Into the target and the viewport that are bound. `shadow_filter` is the option LAMP_SHADOW.
    void draw(const Frame& frame, const View& view, std::span<const ShadowedLamp> lamps, std::string_view fragment,
              std::vector<gl::Option> options, int shadow_filter);

private:
    gl::VertexArray layout_ = gl::VertexArray::create();
    gl::Buffer instances_;
};

}  // namespace footfall::render
