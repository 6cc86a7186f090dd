#include "server/record/walks.hpp"

#include <cmath>

namespace footfall::record {
namespace {

// Deviations of the windows that velocities are fitted over. Heads sway about once a second in a free walk, and half
// as often, but further, in a queue.
constexpr double stride_window_s = 0.4;
constexpr double queue_window_s = 1.4;
constexpr double turn_window_s = 0.25;

struct Fit {
    dvec2 value{};
    dvec2 slope{};  // Per second.
};

// A straight line through the points round one, with Gaussian weights. Unlike a mean, it does not lag at the ends.
Fit fit_at(const std::vector<dvec2>& points, ptrdiff_t middle, double window_s, double tick_s) {
    const ptrdiff_t stride = std::max(1L, std::lround(window_s / tick_s / 8));
    const ptrdiff_t reach = std::max(1L, std::lround(3 * window_s / tick_s) / stride);
    dvec3 moments{};
    Fit sums;
    for (ptrdiff_t step = -reach; step <= reach; ++step) {
        const ptrdiff_t i = middle + step * stride;
        if (i < 0 || i >= std::ssize(points)) continue;
        const double t = static_cast<double>(step * stride) * tick_s;
        const double weight = std::exp(-0.5 * t * t / (window_s * window_s));
        const dvec2 offset = points[i] - points[middle];
        moments += weight * dvec3(1, t, t * t);
        sums = {sums.value + weight * offset, sums.slope + weight * t * offset};
    }
    const double spread = moments.x * moments.z - moments.y * moments.y;
    if (spread < 1e-12) return {points[middle]};
    return {points[middle] + (moments.z * sums.value - moments.y * sums.slope) / spread,
            (moments.x * sums.slope - moments.y * sums.value) / spread};
}

std::vector<dvec2> resampled(const Stretch& stretch, double tick_s, dvec2 origin) {
    std::vector<dvec2> path;
    auto after = stretch.samples.begin();
    for (uint64_t tick = stretch.first_tick; tick <= stretch.last_tick; ++tick) {
        const double time_s = static_cast<double>(tick) * tick_s;
        while (after + 1 != stretch.samples.end() && after->time < time_s) ++after;
        const auto before = after == stretch.samples.begin() ? after : after - 1;
        const double share =
            after == before ? 0 : std::min((time_s - before->time) / (after->time - before->time), 1.0);
        path.push_back(glm::mix(dvec2(before->at), dvec2(after->at), share) - origin);
    }
    return path;
}

// As angles that do not wrap. Whoever stands, or only shuffles back and forth, goes on facing the same way.
std::vector<double> headings_along(const std::vector<dvec2>& path, const std::vector<dvec2>& velocities,
                                   double tick_s) {
    constexpr double standing_mps = 0.04;
    constexpr double sharpest_turn_rad_per_m = 7;
    constexpr double fastest_turn_radps = 4;
    std::vector<dvec2> aims;
    for (ptrdiff_t i = 0; i < std::ssize(path); ++i) {
        const double briskness = glm::smoothstep(0.35, 0.8, glm::length(velocities[i]));
        aims.push_back(glm::mix(fit_at(path, i, queue_window_s, tick_s).slope, velocities[i], briskness));
    }
    // They start out facing where they first get to, which a wobble in the first moments does not decide.
    const auto underway = std::ranges::find_if(path, [&](dvec2 at) { return glm::distance(at, path.front()) > 0.5; });
    const dvec2 first =
        glm::length(aims.front()) > 0.3 || underway == path.end() ? aims.front() : *underway - path.front();
    double heading = std::atan2(first.y, first.x);
    std::vector<double> headings;
    for (const dvec2 aim : aims) {
        const double most =
            tick_s * std::clamp((glm::length(aim) - standing_mps) * sharpest_turn_rad_per_m, 0.0, fastest_turn_radps);
        heading += std::clamp(std::remainder(std::atan2(aim.y, aim.x) - heading, 2 * std::numbers::pi), -most, most);
        headings.push_back(heading);
    }
    return headings;
}

// Over a long gap, or a leap, a straight line would be an invention.
bool is_break(const Sample& before, const Sample& after, double interval_s) {
    constexpr double longest_bridged_s = 2;
    constexpr double fastest_mps = 12;
    const double gap_s = after.time - before.time;
    return gap_s > std::max(longest_bridged_s, 3.5 * interval_s) ||
           glm::distance(dvec2(before.at), dvec2(after.at)) > 2 + fastest_mps * gap_s;
}

}  // namespace

double tick_for(double interval_s) {
    if (interval_s > 0.1 + 1e-9) return interval_s / std::ceil(interval_s / 0.05 - 1e-6);
    return std::min(0.1, interval_s * std::ceil(0.01 / interval_s - 1e-6));
}

std::vector<Stretch> stretches_of(const Trajectories& all, double tick_s) {
    std::vector<Stretch> stretches;
    for (const Trajectory& person : all.people) {
        uint64_t first_free = 0;
        for (auto first = person.samples.begin(); first != person.samples.end();) {
            auto last = first;
            while (last + 1 != person.samples.end() && !is_break(*last, *(last + 1), all.interval_s)) ++last;
            const Stretch stretch{person.id,
                                  {first, last + 1},
                                  std::max<uint64_t>(first_free, std::llround(first->time / tick_s)),
                                  static_cast<uint64_t>(std::llround(last->time / tick_s))};
            if (stretch.first_tick <= stretch.last_tick) stretches.push_back(stretch);
            // A tick without them keeps viewers and counters from joining the two.
            first_free = stretch.last_tick + 2;
            first = last + 1;
        }
    }
    std::ranges::stable_sort(stretches, {}, &Stretch::first_tick);
    return stretches;
}

std::vector<tracks::Person> walk_along(const Stretch& stretch, double tick_s, dvec2 origin, double smooth_s) {
    const std::vector<dvec2> path = resampled(stretch, tick_s, origin);
    std::vector<dvec2> velocities(path.size());
    for (ptrdiff_t i = 0; i < std::ssize(path); ++i) velocities[i] = fit_at(path, i, stride_window_s, tick_s).slope;
    std::vector<dvec2> headings;
    for (const double heading : headings_along(path, velocities, tick_s)) headings.emplace_back(heading, 0);

    std::vector<tracks::Person> walk;
    double walked_m = 0;
    for (ptrdiff_t i = 0; i < std::ssize(path); ++i) {
        const Fit turn = fit_at(headings, i, turn_window_s, tick_s);
        const double ahead_mps = std::abs(glm::dot(velocities[i], {std::cos(turn.value.x), std::sin(turn.value.x)}));
        const double speed_mps = ahead_mps * glm::smoothstep(0.02, 0.1, ahead_mps);
        if (i > 0) walked_m += speed_mps * tick_s;
        const dvec2 at = smooth_s > 0 ? fit_at(path, i, smooth_s / 2, tick_s).value : path[i];
        walk.push_back({.id = stretch.id,
                        .position = vec3(at, 0),
                        .heading_rad = static_cast<float>(std::remainder(turn.value.x, 2 * std::numbers::pi)),
                        .speed_mps = static_cast<float>(speed_mps),
                        .walked_m = walked_m,
                        .turning_radps = static_cast<float>(turn.slope.x)});
    }
    return walk;
}

}  // namespace footfall::record
