#pragma once

#include <span>

#include "viewer/ui/shell/context.hpp"

namespace footfall::ui {

// A figure that the user clicks on the ground, point by point.
struct Tracing {
    enum class Style : uint8_t { spots, line, loop, rectangle };

    std::string action;
    Style style = Style::spots;
    std::vector<std::string> hints;  // One for each point that is needed.
    std::string more;                // If given, the hint for further points, until Enter or a double click.
    float radius_m = 0.5F;           // Of spots.
    std::function<void(const std::vector<vec3>&)> on_done;
};

void begin_tracing(Context& context, const Tracing& tracing, const std::vector<vec3>& points = {});
// Adds an action that shows as a mode while its tracing lasts, and ends it when it is run again.
void add_tool(Context& context, Action action, Kind kind);

}  // namespace footfall::ui
