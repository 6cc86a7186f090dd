#pragma once

#include "shared/core/result.hpp"
#include "shared/model/model.hpp"

namespace footfall::model {

inline constexpr uint32_t largest_texture_px = 16384;

// Checks every index, size and number against what model.hpp promises, and names the first that is wrong.
Result<> validate(const Model& model);

}  // namespace footfall::model
