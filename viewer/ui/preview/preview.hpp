#pragma once

#include "viewer/ui/shell/feature.hpp"

namespace footfall::ui {

// A turntable that takes the scene's place while its page is open. It takes the input too, so it comes before the
// tools.
std::unique_ptr<Feature> make_preview(Context& context);

}  // namespace footfall::ui
