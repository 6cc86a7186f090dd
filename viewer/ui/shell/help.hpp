#pragma once

#include "viewer/ui/shell/feature.hpp"

namespace footfall::ui {

// The overlay with all keys and gestures.
std::unique_ptr<Feature> make_help(Context& context);

}  // namespace footfall::ui
