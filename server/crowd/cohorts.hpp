#pragma once

#include <optional>

#include "server/crowd/state.hpp"
#include "server/crowd/survey.hpp"

// Groups as they are added, sent elsewhere and removed. A refusal changes nothing.
namespace footfall::crowd {

bool belongs_to(const Cohort& cohort, uint32_t group);
// Turns the stops of its plan into goals.
void lay_out_legs(State& state, Cohort& cohort);
// Sends somebody on a leg as one who has not arrived.
void restart_journey(State& state, size_t body, size_t leg, const Amount& delay_s);

std::optional<Obstruction> add_cohort(State& state, const GroupPlan& plan);
std::optional<Obstruction> retarget(State& state, uint32_t group, const std::vector<Place>& target,
                                    const Amount& delay_s);
void disband(State& state, uint32_t group);

// Frees the goals, fields and queues that nobody needs any more.
void free_unused(State& state);

// After the map has changed: where people come in, and where their queues run.
void resurvey(State& state);

}  // namespace footfall::crowd
