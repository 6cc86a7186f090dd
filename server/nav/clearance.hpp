#pragma once

#include <span>
#include <vector>

#include "server/nav/grid.hpp"

namespace footfall::nav {

// Clearance is measured up to here, which bounds how far a change to the map reaches.
inline constexpr float most_clearance_m = 6;

// For each cell of a window, row by row, the nearest wall and how far its centre is from it.
struct NearestWalls {
    static constexpr uint32_t none = ~0U;

    std::vector<uint32_t> wall;
    std::vector<float> squared_m2;
};

// Exact beside the walls. From there each cell hands its wall on to its neighbours, in two sweeps, which is
// Danielsson's distance transform with segments in place of points.
NearestWalls find_nearest_walls(const Grid& grid, const Window& window, std::span<const Segment> walls);

}  // namespace footfall::nav
