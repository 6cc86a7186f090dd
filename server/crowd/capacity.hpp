#pragma once

#include "server/crowd/state.hpp"
#include "shared/core/result.hpp"

// How much one world holds.
namespace footfall::crowd {

// At one time. It is as many as a snapshot may have.
inline constexpr uint64_t most_people = 10'000'000;
inline constexpr size_t most_cohorts = 100'000;

// How many more may appear now. Anybody else who is due waits.
uint64_t room_for_people(const State& state);

// Those who are all due the moment that the plan is added.
uint64_t people_at_once(const GroupPlan& plan);
Result<> check_people(uint64_t people);
// Refuses a plan that would be one too many, or whose people would all come now and not fit.
Result<> check_capacity(const State& state, const GroupPlan& plan);

}  // namespace footfall::crowd
