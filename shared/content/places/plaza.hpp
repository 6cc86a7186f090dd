#pragma once

#include "shared/content/content.hpp"

namespace footfall::content {

// The seed changes the houses and plants, but not where people can walk.
Scene plaza(uint64_t seed, Detail detail, const SceneOptions& options);

}  // namespace footfall::content
