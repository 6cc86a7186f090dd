#pragma once

#include <vector>

#include "shared/import/character.hpp"
#include "shared/import/figure/cycle.hpp"

namespace footfall::import {

// The clips that may be meant, the likeliest first, each cut to the chosen part. A clip that the user names is the
// only one. Otherwise they are those whose names say the role, and then, for a walk or from a file that was given for
// the role, all the others.
Result<std::vector<model::Clip>> candidates(const model::Model& model, const ClipChoice& choice, Role role);

// Whether its name says the role.
bool is_called(const model::Clip& clip, Role role);

// Whether the user asked for a certain clip or file, so that nothing else may take its place.
inline bool is_given(const ClipChoice& choice) {
    return !choice.file.empty() || !choice.name.empty();
}

// Why none of the candidates will do for a walk or a run.
tl::unexpected<Error> no_gait(const std::vector<model::Clip>& clips, Role role);

}  // namespace footfall::import
