#pragma once

#include "shared/import/figure/rig.hpp"
#include "shared/import/samples.hpp"

namespace footfall::import {

// When each foot of a walk or a run is on the ground.
struct Footwork {
    struct Stance {
        size_t first = 0;  // Of the loop's poses.
        size_t intervals = 0;
    };

    std::array<Stance, 2> stances;
    float stride_m = 0;  // The ground that passes under the soles in one loop.
};

// The loop must face +X and stay on the spot. In a walk, one foot or the other is on the ground at all times.
Footwork study_footwork(const Rig& rig, const Loop& loop, bool walks);

void lower_onto_floor(const Rig& rig, const Footwork& footwork, Loop& loop);

// Moves the feet so that they roll on z = 0 without sliding while the body covers `stride_m` in a loop, and clear the
// ground in between. Where the legs would be too short, the heel behind rises and the hips sink.
void plant_feet(const Rig& rig, const Footwork& footwork, float stride_m, Loop& loop);

// For those who stand.
void put_on_floor(const Rig& rig, Loop& loop);

}  // namespace footfall::import
