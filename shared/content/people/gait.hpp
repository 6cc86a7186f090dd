#pragma once

#include "shared/content/people/skeleton.hpp"

namespace footfall::content {

// Two steps at about 1.35 m/s.
inline constexpr float stride_m = 1.44F;

// `manner` decides the small things in which people differ, such as how far their arms swing.
model::Clip walk_clip(const Figure& figure, Random manner);
model::Clip idle_clip(const Figure& figure, Random manner);

}  // namespace footfall::content
