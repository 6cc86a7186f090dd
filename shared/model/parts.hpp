#pragma once

#include <string_view>

#include "shared/core/result.hpp"

namespace footfall::model {

inline constexpr size_t most_parts = 10'000'000;

// Counts the fields of a serialised pb::Model, at any depth, without parsing it. An empty mesh takes two bytes there,
// next to none under zstd, and hundreds in memory.
Result<> check_number_of_parts(std::string_view serialised, size_t most = most_parts);

}  // namespace footfall::model
