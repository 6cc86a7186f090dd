#pragma once

#include "server/crowd/state.hpp"

namespace footfall::crowd {

// Whether its next person or party should be here by now.
bool is_due(const State& state, const Cohort& cohort);

// Lets one tick pass on each cohort's clock.
void advance_arrivals(State& state);

// Brings in everybody who is due and fits. The others stay due.
void spawn(State& state);

}  // namespace footfall::crowd
