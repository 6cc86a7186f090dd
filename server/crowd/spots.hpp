#pragma once

#include <optional>

#include "server/crowd/state.hpp"

namespace footfall::crowd {

// Where somebody strolls to next: within their goal, or anywhere near if they wander. A party goes to the same
// place. Nothing if no spot turned up this time.
std::optional<vec2> next_stroll(State& state, size_t body);

// Where somebody who has just come into their goal goes to stand, so as not to block its edge.
std::optional<vec2> place_to_settle(State& state, size_t body);

}  // namespace footfall::crowd
