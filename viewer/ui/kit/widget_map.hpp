#pragma once

#include <string>

#include "shared/core/geometry.hpp"

// Where the widgets are, by name, for scripts that drive the window. All this costs nothing until it is switched on.
namespace footfall::ui {

// Lists the ImGui item before, if it can be seen. `value` is what it shows.
void name_item(std::string_view name, std::string_view value = {});
// The same for anything else on the screen.
void name_area(std::string_view name, const Box2& area, std::string_view value = {});

void keep_widget_map();
[[nodiscard]] bool keeps_widget_map();
// This frame's list, as a JSON object of name: {box: [x0, y0, x1, y1], value, enabled, focused}.
std::string take_widget_map();

}  // namespace footfall::ui
