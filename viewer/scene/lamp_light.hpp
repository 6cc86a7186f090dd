#pragma once

#include <span>

#include "viewer/scene/light_cells.hpp"
#include "viewer/scene/roof_map.hpp"

namespace footfall::scene {

// The light of steady lamps in each cell, in lux: its colour on an upright surface, and in alpha its luminance on a
// level one. Both hold the light that has bounced.
struct LampLight {
    std::vector<vec4> distant;  // Without what the lamps give within their ranges.
    std::vector<vec4> all;
};

// Cuts each lamp's range down to where it stands out from its neighbours, and puts the rest of its light into the
// grid. So a hall with hundreds of lamps lights each pixel with a few.
LampLight bake_lamps(const LightCells& cells, std::span<const vec4> sky, float floor_z, std::span<Lamp> lamps);

// Downlights for all that has a roof over it, at least one to a room.
std::vector<Lamp> invent_lamps(const LightCells& cells, std::span<const vec4> sky, const RoofMap& roofs,
                               const Box3& floor, float lux);

}  // namespace footfall::scene
