#pragma once

#include "shared/content/people/skeleton.hpp"

// Each adds clips to a model that has a character. `manner` decides the small things in which people differ, such as
// how far their arms swing.
namespace footfall::content {

// Standing, walking and running.
void add_gaits(const Figure& figure, Random manner, model::Model& person);
// What people do with their hands.
void add_gestures(const Figure& figure, Random manner, model::Model& person);

}  // namespace footfall::content
