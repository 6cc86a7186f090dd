#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "shared/core/shape.hpp"

namespace footfall::tracks {

// A line, or else an area made of one or more shapes.
struct Counter {
    std::string name;
    std::optional<Segment> line;
    std::vector<Shape> area;
};

// For a line, `forward` counts crossings from left to right as seen from its first point. For an area it counts
// entries, and `backward` exits.
struct Count {
    uint64_t forward = 0;
    uint64_t backward = 0;
    uint64_t inside = 0;
};

}  // namespace footfall::tracks
