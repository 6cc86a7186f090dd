#pragma once

#include "viewer/render/lighting_pass.hpp"

namespace footfall::render {

// Draws glass and water over the lit sheet. They write no depth, so they hide nobody from the labels.
void draw_blended(const Frame& frame, std::span<const View> views, const Radiance& out);

}  // namespace footfall::render
