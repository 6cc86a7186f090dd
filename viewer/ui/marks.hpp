#pragma once

#include "shared/core/shape.hpp"
#include "viewer/ui/viewport.hpp"

// Lines on the ground. They lie over the picture and under the panels, and are never in a capture.
namespace footfall::ui {

void mark_line(const Viewport& viewport, vec3 from, vec3 to);
void mark_shape(const Viewport& viewport, const Shape& shape, float z);

}  // namespace footfall::ui
