#pragma once

#include "viewer/scene/actors.hpp"

namespace footfall::scene {

// Sets the gait and the rate of strides of an actor who has a figure and a scale.
void animate(Actor& actor, const tracks::Person& person, double time_s, uint64_t seed);

}  // namespace footfall::scene
