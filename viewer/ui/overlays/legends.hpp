#pragma once

#include <optional>
#include <string>
#include <vector>

#include "viewer/ui/overlays/count_history.hpp"
#include "viewer/ui/overlays/ramps.hpp"

struct ImDrawList;

// The plates on the scene that say what its colours and figures mean.
namespace footfall::ui::overlay {

struct Legend {
    struct Mark {
        float share;  // Along the ramp.
        std::string label;
    };
    struct Swatch {
        std::string label;
        vec4 colour;
    };

    std::string id;  // It is "legend/ID" in the widget map, with `reading` as its value.
    std::string title;
    std::string reading;  // Beside the title.
    const Ramp* ramp = nullptr;
    std::vector<Mark> marks;
    std::optional<float> needle;
    std::vector<Swatch> swatches;
    std::string note;
};

// From the lower left corner of the area upwards, and on in another column.
void draw_legends(std::span<const Legend> legends, const Box2& area);

// "12 forward, 3 back" or "7 inside".
std::string reading_of(const tracks::Counter& counter, const tracks::Count& count);
float counter_card_height();
// Its figures, over a plot of the flow across a line or the number in an area.
void draw_counter_card(ImDrawList& list, const Box2& area, const tracks::Counter& counter, const tracks::Count& count,
                       const CountHistory& history, vec4 ground);

}  // namespace footfall::ui::overlay
