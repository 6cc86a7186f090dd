#pragma once

#include <optional>

#include "server/crowd/state.hpp"

namespace footfall::crowd {

// Of the goals of somebody's leg, the nearest that they can reach. A party takes the same.
GoalId choose_goal(State& state, size_t body);

// A goal of the leg that would be clearly quicker than their present one, given the crowds on the way.
std::optional<GoalId> better_goal(State& state, size_t body);

}  // namespace footfall::crowd
