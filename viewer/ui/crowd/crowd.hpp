#pragma once

#include "viewer/ui/shell/feature.hpp"

namespace footfall::ui {

// Adds groups and directs them.
std::unique_ptr<Feature> make_groups(Context& context);
// Shows the state and the route of whoever is selected.
std::unique_ptr<Feature> make_person(Context& context);

}  // namespace footfall::ui
