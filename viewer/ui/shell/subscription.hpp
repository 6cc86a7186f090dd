#pragma once

#include "viewer/ui/shell/feature.hpp"

namespace footfall::ui {

// Tells the server what the window sees, and shows in the bar when the server cannot keep up.
std::unique_ptr<Feature> make_subscription(Context& context);

}  // namespace footfall::ui
