#include "viewer/ui/scene/tracing.hpp"

#include "viewer/ui/kit/widgets.hpp"
#include "viewer/ui/scene/chalk.hpp"
#include "viewer/ui/scene/editing.hpp"
#include "viewer/ui/viewport.hpp"

namespace footfall::ui {
namespace {

using Style = Tracing::Style;

constexpr float least_step_m = 0.05F;

void draw_figure(const Viewport& viewport, const Tracing& tracing, const std::vector<vec3>& points) {
    const Chalk chalk{viewport};
    for (const vec3 point : points)
        tracing.style == Style::spots ? chalk.ring(point, tracing.radius_m) : chalk.dot(point);
    if (points.size() < 2) return;
    const vec3 a = points[points.size() - 2];
    const vec3 b = points.back();
    std::string measure = fmt::format("{:.1f} m", glm::distance(a, b));
    if (tracing.style == Style::spots) chalk.arrow(a, b);
    if (tracing.style == Style::line) chalk.line(points);
    if (tracing.style == Style::loop) chalk.loop(points);
    if (tracing.style == Style::rectangle) {
        chalk.loop({a, {b.x, a.y, a.z}, b, {a.x, b.y, b.z}});
        measure = fmt::format("{:.1f} × {:.1f} m", std::abs(b.x - a.x), std::abs(b.y - a.y));
    }
    if (const std::optional<vec2> at = viewport.position_of((a + b) / 2.0F)) draw_tag(*at, measure, colours::marker);
}

}  // namespace

void begin_tracing(Context& context, const Tracing& tracing, const std::vector<vec3>& points) {
    const bool has_enough = points.size() >= tracing.hints.size();
    if (has_enough && tracing.more.empty()) return tracing.on_done(points);
    GroundPick pick{.hint = has_enough ? tracing.more : tracing.hints[points.size()], .action = tracing.action};
    pick.on_pick = [&context, tracing, points = points](vec3 spot) mutable {
        const bool is_repeat =
            tracing.style != Style::spots && !points.empty() && glm::distance(points.back(), spot) < least_step_m;
        if (!is_repeat) points.push_back(spot);
        begin_tracing(context, tracing, points);
    };
    pick.preview = [&context, tracing, points](std::optional<vec3> aim) {
        std::vector<vec3> shown = points;
        if (aim) shown.push_back(*aim);
        draw_figure(*context.viewport, tracing, shown);
    };
    if (has_enough) pick.on_finish = [tracing, points] { tracing.on_done(points); };
    context.pick = std::move(pick);
}

void add_tool(Context& context, Action action, Kind kind) {
    action.checked = [&context, id = action.id] { return context.pick && context.pick->action == id; };
    if (!action.enabled) action.enabled = [&context, kind] { return may_edit(context, kind); };
    action.run = [&context, is_on = action.checked, begin = std::move(action.run)] {
        is_on() ? context.pick.reset() : begin();
    };
    context.actions.add(std::move(action));
}

}  // namespace footfall::ui
