#pragma once

#include "server/crowd/guidance.hpp"
#include "server/crowd/state.hpp"

// What people do next: set off, wait, queue, stay or leave. These run one after the other, in the bodies' order.
namespace footfall::crowd {

// Sets somebody off on a leg of their cohort's journey after a delay, whatever they were doing.
void begin_journey(State& state, size_t body, size_t leg, float delay_s);

void decide(State& state, const Notice& notice);

// Ends somebody's time in the world. Their body is still seen until the next tick.
void retire(State& state, size_t body);

Trip trip_of(const State& state, size_t body);

}  // namespace footfall::crowd
