#pragma once

#include "shared/import/figure/rig.hpp"
#include "shared/import/samples.hpp"

namespace footfall::import {

// In all of these, `rig` is the person's own.

// Gives a humanoid all the clips of a built-in person, with their speeds and strides fitted to its legs.
void learn_repertoire(const Rig& tutor, const Rig& rig, model::Model& person);

struct OwnLoops {
    std::optional<Loop> walk;
    std::optional<Loop> idle;
    std::optional<Loop> run;
    std::optional<float> stride_m;  // At the usual speed.
};
// Puts loops in the place of the built-in clips. One walk or run makes a pace for every speed, with shorter or longer
// steps.
void replace_repertoire(const Rig& rig, OwnLoops loops, model::Model& person);

}  // namespace footfall::import
