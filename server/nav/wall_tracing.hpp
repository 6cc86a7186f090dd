#pragma once

#include <span>
#include <vector>

#include "server/nav/terrain.hpp"

namespace footfall::nav {

// The outlines, seen from above, of whatever stands between step height and head height over the floor.
std::vector<Segment> trace_obstacles(const Terrain& terrain, std::span<const vec3> triangles);

// The cell edges where the floor ends or drops, and no wall of the terrain says so more exactly.
std::vector<Segment> trace_floor_edges(const Terrain& terrain);

}  // namespace footfall::nav
