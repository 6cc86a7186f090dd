#pragma once

#include "viewer/gl/objects.hpp"

namespace footfall::render {

// For shaders/noise.glsl: clouds, puddles and haze.
gl::Texture noise_texture();

}  // namespace footfall::render
