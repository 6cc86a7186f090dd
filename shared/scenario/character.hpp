#pragma once

#include <optional>
#include <string_view>

#include "proto/character.pb.h"
#include "shared/core/geometry.hpp"

namespace footfall::scenario {

// In the place of a model or a clip.
bool says_built_in(std::string_view text);
// Of a character that is no mix.
bool is_built_in(const pb::Character& character);
// From "x", "+Y", "-z" and so on.
std::optional<vec3> parse_axis(std::string_view text);

}  // namespace footfall::scenario
