#pragma once

#include "shared/assets/importing.hpp"
#include "shared/model/model.hpp"

namespace footfall::assets {

// Its pictures, as a model that has no meshes and one texture: an equirectangular panorama.
Result<model::Model> read_sky(const pb::Sky& sky, const Resolve& resolve);

}  // namespace footfall::assets
