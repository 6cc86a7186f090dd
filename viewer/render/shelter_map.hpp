#pragma once

#include "viewer/render/take.hpp"

namespace footfall::render {

// The height at which rain and snow land round a camera: the still scenery seen from above, glass and leaves too.
class ShelterMap {
public:
    ShelterMap();

    // Draws it again only if the scenery has changed or `middle` has moved far.
    void update(const Frame& frame, vec2 middle);
    // For shaders/shelter.glsl.
    void bind(const gl::Uniforms& uniforms) const;

private:
    gl::Texture depths_;
    gl::Framebuffer target_;
    Box3 area_;
    uint64_t scenery_revision_ = 0;
};

}  // namespace footfall::render
