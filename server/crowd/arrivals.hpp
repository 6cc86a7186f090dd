#pragma once

#include "server/crowd/state.hpp"

namespace footfall::crowd {

// Lets one tick pass on each cohort's clock.
void advance_arrivals(State& state);

// Brings in everybody who is due and fits. The others stay due.
void spawn(State& state);

}  // namespace footfall::crowd
