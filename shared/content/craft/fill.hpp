#pragma once

#include <vector>

#include "shared/core/geometry.hpp"

namespace footfall::content {

using Rings = std::vector<std::vector<vec2>>;

// Three corners, anticlockwise, for each triangle of what lies inside an odd number of the rings. They may touch
// but not cross.
std::vector<vec2> fill(const Rings& rings);

}  // namespace footfall::content
