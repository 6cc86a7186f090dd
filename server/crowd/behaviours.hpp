#pragma once

#include <optional>

#include "server/crowd/state.hpp"

// The steering behaviours that depend on the map and the journey. Each gives a vector, and a walker wants their
// weighted sum. Those that depend on other people are in steering.cpp.
namespace footfall::crowd {

// Seek, along somebody's own route. Moves on to the next point when it can, and keeps `road` level with them.
nav::Bearing seek_along(Path& path, const nav::Map& map, vec2 position, vec2& road);
// Whether a wall has come between them and their next point.
bool is_off_route(const Path& path, const nav::Map& map, vec2 position);

// Moves `road` down the goal's field until it is level with somebody who has this far to go.
void advance_road(const Goal& goal, const nav::Map& map, Layout known, float remaining_m, vec2& road);
// Path following: back towards the road, for somebody who has strayed beyond its radius.
vec2 follow_road(const nav::Map& map, vec2 position, vec2 direction, float radius_m, vec2& road);

// Arrive: the share of their speed that somebody keeps this near to where they will stop.
float arrive(float remaining_m);
// Back to the spot where they stand, once whoever displaced them has passed.
vec2 step_back(vec2 position, vec2 spot);

// Round the crowd that stands at a goal, to the side where there is still room.
vec2 skirt_crowd(const Goal& goal, vec2 position, const nav::Bearing& bearing);

// Wander: a slow, smooth drift to either side.
vec2 wander(const State& state, const Walker& walker, vec2 direction);

struct Cohesion {
    vec2 pull{};
    float speed_share = 1;
};
// Side by side where there is room, with those ahead waiting for those behind.
Cohesion keep_together(const Party& party, vec2 position, vec2 direction);

}  // namespace footfall::crowd
