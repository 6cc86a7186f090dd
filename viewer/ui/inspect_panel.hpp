#pragma once

#include "viewer/ui/viewport.hpp"

namespace footfall::ui {

// Views of the renderer's workings and the cost of its passes, for this window alone.
void show_inspection(Viewport& viewport);

}  // namespace footfall::ui
