#pragma once

#include "server/crowd/state.hpp"

// Sets people going, and finds the routes of those whom no field leads.
namespace footfall::crowd {

void stand_at(State& state, size_t body, vec2 spot);
void walk_to_goal(State& state, size_t body, GoalId goal);
void walk_to_spot(State& state, size_t body, vec2 spot);

// They wait where they are for a way, or go on because there is one.
void set_halted(State& state, size_t body, bool halted);
// At once if this tick's planning budget allows, or else in their turn.
void request_route(State& state, size_t body);
// Renews the budget, and spends it on those who are waiting.
void plan_routes(State& state, int64_t budget);

// Draws anew which stream gives way to which, when it is time.
void rotate_right_of_way(State& state);

// The nearest point with room, for somebody whom a barrier has caught.
vec2 way_out(const Site& site, vec2 position);

}  // namespace footfall::crowd
