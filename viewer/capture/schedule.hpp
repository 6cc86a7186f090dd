#pragma once

#include "viewer/capture/feed.hpp"
#include "viewer/capture/options.hpp"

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

// The feed must be open. It is run up to the start if that may change the cameras.
Result<Schedule> plan(Feed& feed, const Options& options);

}  // namespace footfall::capture
