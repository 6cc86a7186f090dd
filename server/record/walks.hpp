#pragma once

#include <span>
#include <vector>

#include "server/record/trajectories.hpp"
#include "shared/tracks/frame.hpp"

namespace footfall::record {

// A stretch of a trajectory over which the person was not lost.
struct Stretch {
    uint32_t id = 0;
    std::span<const Sample> samples;
    uint64_t first_tick = 0;
    uint64_t last_tick = 0;
};

// A length of tick that a scenario may have, and on which evenly spaced samples fall.
double tick_for(double interval_s);

// In order of their first tick. One person's never overlap.
std::vector<Stretch> stretches_of(const Trajectories& all, double tick_s);

// The person at each tick, on the plane z = 0 relative to `origin`, and without a height. Trackers follow heads, which
// sway with each step, so where they face and how far they have walked come from a calmer path than their position.
std::vector<tracks::Person> walk_along(const Stretch& stretch, double tick_s, dvec2 origin, double smooth_s);

}  // namespace footfall::record
