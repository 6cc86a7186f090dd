#pragma once

#include "shared/model/model.hpp"

namespace footfall::model {

// Merges vertices that agree in every column, and drops those that no triangle uses. Call it before making levels.
void weld(Mesh& mesh);

// Gives every mesh the same number of coarser levels. Over the whole model each has about a third of the triangles
// of the one before, down to about a hundred. A small mesh may have none left at the coarsest levels.
void add_coarser_levels(Model& model);

// The same for an imported figure, with joints in every mesh and any number of parts and seams, down to a few dozen
// triangles. Its coarsest levels ignore parts and textures, and add vertices of their own.
void add_levels_of_figure(Model& model);

}  // namespace footfall::model
