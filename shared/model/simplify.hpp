#pragma once

#include "shared/model/model.hpp"

namespace footfall::model {

// Gives every mesh the same number of coarser levels. Over the whole model each has about a third of the triangles
// of the one before, down to about a hundred. A small mesh may have none left at the coarsest levels.
void add_coarser_levels(Model& model);

}  // namespace footfall::model
