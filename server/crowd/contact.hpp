#pragma once

#include "server/nav/map.hpp"

namespace footfall::crowd {

// Where a step really ends: slid along any wall that it would come too near, and never beyond one.
vec2 step_between_walls(const nav::Walls& walls, vec2 from, vec2 to);

// What is left of a direction for somebody who may be touching a wall.
vec2 along_walls(const nav::Walls& walls, vec2 position, vec2 direction);

}  // namespace footfall::crowd
