#pragma once

#include "viewer/ui/shell/feature.hpp"

namespace footfall::ui {

// Every key of `environment` and `render`.
std::unique_ptr<Feature> make_look_page(Context& context);
// The debug views, and what a frame costs.
std::unique_ptr<Feature> make_statistics_page(Context& context);

}  // namespace footfall::ui
