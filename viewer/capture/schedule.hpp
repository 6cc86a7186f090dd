#pragma once

#include "viewer/capture/options.hpp"
#include "viewer/scene/world.hpp"

namespace footfall::capture {

// What is filmed, with every default filled in.
struct Schedule {
    std::vector<scene::Camera> cameras;  // With the sizes of their images.
    double start_s = 0;
    double fps = 0;
    uint32_t frames = 0;

    // Frames count from 1.
    [[nodiscard]] double time_of(uint32_t number) const { return start_s + (number - 1) / fps; }
};

// `now_s` is the earliest moment that can still be had.
Result<Schedule> plan(const scene::World& world, const Options& options, double now_s);

}  // namespace footfall::capture
