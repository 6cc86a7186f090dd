#pragma once

#include <optional>

#include "server/crowd/state.hpp"
#include "server/crowd/survey.hpp"

// A group's plan, changed while it is being carried out.
namespace footfall::crowd {

std::optional<Obstruction> obstruction_to(const State& state, const Revision& revision, const Site& site);
// Nothing may obstruct it.
void revise(State& state, const Revision& revision);

}  // namespace footfall::crowd
