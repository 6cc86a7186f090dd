#pragma once

#include "shared/core/files.hpp"
#include "shared/model/model.hpp"

namespace footfall::import {

// All the clips of a file, uncut, for this model to play. A humanoid character plays any other humanoid's, on the spot.
// For anything else, the bones must have the same names.
Result<std::vector<model::Clip>> read_guest_clips(const fs::path& file, const model::Model& host);

}  // namespace footfall::import
