#pragma once

#include <cstdint>

#include "server/crowd/bodies.hpp"
#include "server/crowd/calibration.hpp"

namespace footfall::crowd {

// However still somebody stands, each tick uses up this much of their slack, so guidance comes round in the end.
inline constexpr float least_slack_use_m = 0.03F;

// Moves the chunk's bodies by one tick, heeding each other but not the walls. Each body has a SIMD lane to itself
// and only exactly rounded operations are used, so every instruction set gives the same bits.
void steer(Bodies& bodies, const Chunk& chunk, const Calibration& calibration, float tick_s, uint64_t tick);

// As it is weighted, for one of the sorted bodies.
vec2 separation_of(const Bodies& bodies, size_t body, const Calibration& calibration);

}  // namespace footfall::crowd
