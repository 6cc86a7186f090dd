#pragma once

#include "viewer/capture/options.hpp"
#include "viewer/scene/world.hpp"

namespace footfall::capture {

// What is filmed, with every default filled in.
struct Schedule {
    std::vector<scene::Camera> cameras;
    double start_s = 0;
    uint32_t frames = 0;
};

// manifest.json, which says that the capture is complete.
Result<> write_manifest(const scene::World& world, const Options& options, const Schedule& schedule);

}  // namespace footfall::capture
