#pragma once

#include "viewer/render/crowd.hpp"
#include "viewer/render/scenery.hpp"
#include "viewer/render/settings.hpp"

namespace footfall::render {

// What every pass of one frame may draw with.
struct Frame {
    Device& device;
    const scene::Look& look;
    const Settings& settings;
    const scene::Daylight& daylight;
    double time_s;
    Scenery& scenery;
    Crowd& crowd;
    bool has_lamp_grid = false;
};

// For shaders/shading.glsl and shaders/surface.glsl.
std::vector<gl::Option> shading_options(const Frame& frame);
std::vector<gl::Option> inspection_options(const Frame& frame);

}  // namespace footfall::render
