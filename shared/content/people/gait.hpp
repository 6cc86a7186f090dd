#pragma once

#include "shared/content/people/skeleton.hpp"

// Each adds clips to a model that has a character.
namespace footfall::content::people {

// Walking and running.
void add_gaits(const Figure& figure, model::Model& person);
// Standing, and turning on the spot.
void add_stances(const Figure& figure, model::Model& person);
// What people do with their hands.
void add_gestures(const Figure& figure, model::Model& person);

}  // namespace footfall::content::people
