#pragma once

#include "server/nav/map.hpp"

namespace footfall::crowd {

// Where a step really ends: slid along any wall that it would come too near, and never beyond one.
vec2 step_between_walls(const nav::Walls& walls, vec2 from, vec2 to);

}  // namespace footfall::crowd
