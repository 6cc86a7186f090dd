#pragma once

#include <string>

#include "shared/draw/canvas.hpp"

namespace footfall::report {

using draw::Align;
using draw::Canvas;
using draw::Colour;
using draw::faint_ink;
using draw::ink;
using draw::paper;
using draw::rgb;

// The values at a chart's bottom left and top right.
struct Extent {
    dvec2 low;
    dvec2 high;
};

// Colours at even steps from 0 to 1.
Colour on_ramp(std::span<const Colour> ramp, float share);
// Colours that are easy to tell apart.
Colour series_colour(size_t number);
// The least of 1, 2 and 5 times a power of ten that is as large.
double round_up_nicely(double value);

// A canvas with a title, axes, and a column on the right for the legend.
class Chart {
public:
    Chart(ivec2 plot_size, const Extent& extent);

    Canvas& canvas() { return canvas_; }
    [[nodiscard]] const Box2& plot() const { return plot_; }
    [[nodiscard]] vec2 pixel_of(dvec2 value) const;
    [[nodiscard]] dvec2 value_at(vec2 pixel) const;

    // Ends the drawing inside the plot.
    void add_axes(std::string_view title, std::string_view x_label, std::string_view y_label);
    // Each of these goes below the one before. A value lies at its share of the highest, to the `power`.
    void add_scale(std::string_view label, std::span<const Colour> ramp, double highest, double power = 1);
    void add_key(std::string_view label, Colour colour);

private:
    Canvas canvas_;
    Box2 plot_;
    Extent extent_;
    vec2 legend_at_;
};

}  // namespace footfall::report
