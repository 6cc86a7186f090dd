#pragma once

#include "shared/model/model.hpp"

namespace footfall::import {

// Idle clips for figures that bring none, and are no humanoids to learn one. The figure must already be upright and
// face +X.

// The walk's mean pose, on each leg as it is when it carries the body, and swaying a little above the hips.
model::Clip standing_from_walk(const model::Model& model, const model::Clip& walk);
// The rest pose, with arms that are held out let down.
model::Clip standing_from_rest(const model::Model& model);

}  // namespace footfall::import
