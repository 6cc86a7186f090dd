#pragma once

#include <span>

#include "server/nav/map.hpp"
#include "server/nav/router.hpp"

namespace footfall::nav {

// Where the least would have to give for a body to get through.
struct Blockage {
    vec2 at;
    float gap_m;  // The width of the opening there, or 0 where a wall shuts the way.
    Route approach;
};

// Between two sets of cells that no route joins.
Blockage find_blockage(const Map& map, float radius_m, std::span<const RegionRun> from, std::span<const RegionRun> to);

}  // namespace footfall::nav
