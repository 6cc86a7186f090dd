#pragma once

#include "viewer/ui/shell/feature.hpp"

namespace footfall::ui {

// The ways to move, the wall of monitors, camera paths, and their page. It steers with whatever input is left, so it
// belongs after the tools.
std::unique_ptr<Feature> make_cameras(Context& context);
// Full screen, and what a kiosk needs.
std::unique_ptr<Feature> make_screen(Context& context);

}  // namespace footfall::ui
