#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "shared/core/files.hpp"
#include "shared/model/model.hpp"

namespace footfall::import {

// "a%20b" becomes "a b".
std::string percent_decoded(std::string_view text);

// Looks for the image that a model calls `name`: where it says, then in the folders in which exporters put textures,
// in any letter case and at last with any image's ending.
std::optional<fs::path> find_texture(const fs::path& model_file, std::string_view name);

// A large image is halved until it is of a size that is quick to send and to draw.
Result<model::Texture> decode_image(std::string_view bytes);

}  // namespace footfall::import
