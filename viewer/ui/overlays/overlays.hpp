#pragma once

#include "viewer/ui/shell/feature.hpp"

namespace footfall::ui {

// Draws the overlays that are switched on, and the route, frustum or counter of whatever is selected. It covers the
// picture, so it comes before all else that draws on it with OpenGL.
std::unique_ptr<Feature> make_overlays(Context& context);

}  // namespace footfall::ui
