#pragma once

#include <cstdint>
#include <vector>

#include "shared/core/geometry.hpp"

namespace footfall::tracks {

// Times such as 3 * 0.1 and 6 * 0.05 differ in their last bits, and are meant to be the same.
inline constexpr double same_time_s = 1e-6;

struct Person {
    uint32_t id = 0;
    uint32_t group = 0;
    vec3 position{};        // Of the floor under their centre, relative to the world's origin.
    float heading_rad = 0;  // Where the body faces, anticlockwise from +X.
    float speed_mps = 0;    // Smoothed, to blend the gait by.
    float height_m = 0;
    double walked_m = 0;      // Since they appeared. The gait's phase follows it.
    float turning_radps = 0;  // Smoothed, anticlockwise.
};

// Everybody at one moment, in order of id.
struct Frame {
    uint64_t tick = 0;
    double time_s = 0;
    std::vector<Person> people;
};

// At either frame's own time, that frame's people. In between, those who are in both.
Frame interpolate(const Frame& before, const Frame& after, double time_s);

}  // namespace footfall::tracks
