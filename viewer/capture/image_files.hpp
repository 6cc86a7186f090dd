#pragma once

#include <span>

#include "shared/core/files.hpp"
#include "shared/core/geometry.hpp"

// Pixels come top row first.
namespace footfall::capture {

Result<> make_folder(const fs::path& folder);

Result<> write_jpeg(const fs::path& path, ivec2 size, std::span<const uint8_t> rgba);
// As id = R + 256 G + 65536 B.
Result<> write_instances_png(const fs::path& path, ivec2 size, std::span<const uint32_t> ids);
// As 16 bits of centimetres: 65535 for infinity, 0 for NaN, and any other depth between the two.
Result<> write_depth_png(const fs::path& path, ivec2 size, std::span<const float> depths_m);

}  // namespace footfall::capture
