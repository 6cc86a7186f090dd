#include <array>

#include "server/app/findings.hpp"
#include "server/crowd/calibration.hpp"
#include "server/report/map_chart.hpp"
#include "server/world/barriers.hpp"
#include "shared/scenario/places.hpp"

namespace footfall::app {
namespace {

using report::Colour;
using report::MapChart;
using report::rgb;

constexpr std::array blues{rgb(0x8fb8de), rgb(0xc9def1), rgb(0xe8f1f9), rgb(0xfbfdff)};
constexpr float most_shown_m = 3;
constexpr Colour too_narrow = rgb(0x7d8ba1);
constexpr Colour place_colour = rgb(0x37474f);
constexpr Colour counter_colour = rgb(0x00897b);
constexpr Colour barrier_colour = rgb(0x8d5524);
constexpr Colour alarm = rgb(0xe00016);

void draw_area(MapChart& chart, const std::vector<Shape>& shapes, std::string_view name, Colour colour) {
    for (const Shape& shape : shapes) chart.outline(shape, colour);
    const Box2& bounds = shapes.front().bounds();
    if (shapes.size() == 1) chart.label({bounds.centre().x, bounds.high.y}, name, colour);
}

void draw_line(MapChart& chart, const Segment& line, std::string_view name, Colour colour) {
    chart.trace(std::array{line.a, line.b}, 3, colour);
    chart.label(line.b, name, colour);
}

Result<> draw_fixtures(MapChart& chart, const pb::Scenario& scenario, dvec2 origin) {
    for (const tracks::Counter& counter : TRY(scenario::counters_of(scenario, origin))) {
        if (counter.line) draw_line(chart, *counter.line, counter.name, counter_colour);
        if (!counter.line) draw_area(chart, counter.area, counter.name, counter_colour);
    }
    for (const pb::Door& door : scenario.doors()) {
        draw_line(chart, world::line_of(door, origin), door.name() + (door.open() ? "" : " (closed)"), barrier_colour);
    }
    for (const pb::Obstacle& obstacle : scenario.obstacles()) {
        draw_area(chart, TRY(scenario::shapes_of(obstacle.at(), scenario, origin)), obstacle.name(), barrier_colour);
    }
    for (const pb::NamedPlace& place : scenario.places()) {
        draw_area(chart, TRY(scenario::shapes_of(place.value(), scenario, origin)), place.name(), place_colour);
    }
    return {};
}

void draw_journey(MapChart& chart, const Finding& finding, Colour colour) {
    for (const crowd::Place& place : finding.errand.plan.from) chart.outline(place.shape, colour);
    for (const crowd::Stop& stop : finding.errand.plan.stops) {
        for (const crowd::Place& place : stop.places) chart.outline(place.shape, colour);
    }
    for (const nav::Route& route : finding.routes) {
        chart.trace(route, 2, colour);
        const vec2 tip = chart.pixel_at(route.back());
        const vec2 back = unit_or(chart.pixel_at(route[route.size() - 2]) - tip, {}) * 10.0F;
        chart.canvas().polyline(std::array{tip + back + left_of(back) / 2.0F, tip, tip + back - left_of(back) / 2.0F},
                                2, colour);
    }
}

void draw_blockage(MapChart& chart, const nav::Blockage& blockage) {
    chart.trace(blockage.approach, 2.5F, alarm);
    const vec2 at = chart.pixel_at(blockage.at);
    for (const vec2 arm : {vec2(9, 9), vec2(9, -9)}) chart.canvas().line({at - arm, at + arm}, 4, alarm);
}

}  // namespace

Result<> draw_findings(const fs::path& file, const std::vector<Finding>& findings, const pb::Scenario& scenario,
                       const nav::Map& map, dvec2 origin) {
    const nav::Grid& grid = map.grid();
    MapChart chart(map, origin, [&](vec2 point) {
        const float clearance_m = 1e-3F * static_cast<float>(map.clearance_mm()[grid.index(grid.cell_at(point))]);
        return clearance_m < crowd::route_radius_m ? too_narrow : report::on_ramp(blues, clearance_m / most_shown_m);
    });
    std::vector<std::string> groups;
    bool blocked = false;
    for (const Finding& finding : findings) {
        const size_t number = std::ranges::find(groups, finding.errand.group) - groups.begin();
        if (number == groups.size()) groups.push_back(finding.errand.group);
        draw_journey(chart, finding, report::series_colour(number));
    }
    TRY(draw_fixtures(chart, scenario, origin));
    for (const Finding& finding : findings) {
        if (!finding.complaint || !finding.complaint->blockage) continue;
        draw_blockage(chart, *finding.complaint->blockage);
        blocked = true;
    }
    chart.add_axes("Clearance, places and routes");
    chart.add_scale("clearance / m", blues, most_shown_m);
    chart.add_key("too near a wall", too_narrow);
    if (blocked) chart.add_key("way blocked", alarm);
    if (!scenario.counters().empty()) chart.add_key("counters", counter_colour);
    if (!scenario.doors().empty() || !scenario.obstacles().empty()) chart.add_key("doors, obstacles", barrier_colour);
    for (size_t i = 0; i < groups.size(); ++i) chart.add_key(groups[i], report::series_colour(i));
    return chart.canvas().save_png(file);
}

}  // namespace footfall::app
