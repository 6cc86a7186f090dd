#pragma once

#include "server/nav/map.hpp"

namespace footfall::crowd {

// Shortest routes all hug the same corners, and real people do not. Each keeps to their own `lane` of a wide passage,
// from 0 at its right wall to 1 at its left. Returns the sideways pull towards it, positive to the left.
float pull_to_lane(const nav::Map& map, vec2 position, vec2 direction, float lane);

}  // namespace footfall::crowd
