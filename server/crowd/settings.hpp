#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "server/crowd/calibration.hpp"

namespace footfall::crowd {

struct Settings {
    uint64_t seed = 1;
    double tick_s = 0.05;
    int threads = 1;              // 0 for one per core. It changes no result.
    bool learn_by_sight = false;  // People hear of a closed door only when they see it.
    Calibration calibration;
};

// One person's time in the world.
struct Trip {
    uint32_t id = 0;
    uint32_t group = 0;
    double appeared_s = 0;
    std::optional<double> set_off_s;
    std::optional<double> arrived_s;
    std::string target;  // Empty while they have yet to choose.
    double walked_m = 0;
    float height_m = 0;
};

struct Tally {
    uint64_t spawned = 0;
    uint64_t arrived = 0;
    uint64_t removed = 0;  // With their group, rather than by leaving.
    uint64_t present = 0;
    uint64_t at_rest = 0;  // Present, and staying for good.
    uint64_t agent_ticks = 0;
    std::optional<double> last_arrival_s;
};

}  // namespace footfall::crowd
