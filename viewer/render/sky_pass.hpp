#pragma once

#include "viewer/render/lighting_pass.hpp"

namespace footfall::render {

// Paints sky, sun, clouds and stars wherever nothing else was drawn.
class SkyPass {
public:
    SkyPass();

    void draw(Device& device, std::span<const View> views, double time_s, const Radiance& out) const;

private:
    gl::Texture cloud_noise_;
};

}  // namespace footfall::render
