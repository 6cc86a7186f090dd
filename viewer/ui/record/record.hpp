#pragma once

#include "viewer/ui/shell/feature.hpp"

namespace footfall::ui {

// The record button and its page.
std::unique_ptr<Feature> make_recorder(Context& context);
// It takes what OpenGL has drawn of the scene by its turn, so it belongs after the overlays.
std::unique_ptr<Feature> make_screenshots(Context& context);

}  // namespace footfall::ui
