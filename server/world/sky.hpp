#pragma once

#include "shared/core/result.hpp"
#include "shared/model/model.hpp"

namespace footfall::scenario {
struct Loaded;
}

namespace footfall::world {

// The pictures of `environment.sky`, as a model that has no meshes and one texture: an equirectangular panorama.
Result<model::Model> read_sky(const scenario::Loaded& loaded);

}  // namespace footfall::world
