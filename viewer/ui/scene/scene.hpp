#pragma once

#include "viewer/ui/shell/feature.hpp"

namespace footfall::ui {

// What the pointer does in the scene: it answers a GroundPick, selects, and drags what is selected.
std::unique_ptr<Feature> make_pointing(Context& context);
// The tools that add things, and the page that offers them.
std::unique_ptr<Feature> make_tools(Context& context);
// The outline, and the properties of what is selected.
std::unique_ptr<Feature> make_scene_page(Context& context);

}  // namespace footfall::ui
