#pragma once

#include "viewer/render/lighting_pass.hpp"

namespace footfall::render {

// Draws glass and water over the lit sheet. They write no depth, so they hide nobody from the labels.
void draw_blended(Device& device, std::span<const View> views, const Scenery& scenery, const ShadowPass& shadows,
                  const Radiance& out);

}  // namespace footfall::render
