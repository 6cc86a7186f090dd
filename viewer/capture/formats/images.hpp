#pragma once

#include <span>
#include <string>

#include "shared/core/geometry.hpp"
#include "shared/core/result.hpp"

// The bytes of image files. Pixels come top row first.
namespace footfall::capture {

// Of JPEG, from 1 to 100.
inline constexpr int default_quality = 93;

Result<std::string> encode_jpeg(ivec2 size, std::span<const uint8_t> rgba, int quality);
Result<std::string> encode_picture_png(ivec2 size, std::span<const uint8_t> rgb);
// As id = R + 256 G + 65536 B.
Result<std::string> encode_instances(ivec2 size, std::span<const uint32_t> ids);
// As 16 bits of centimetres: 65535 for infinity, 0 for NaN, and any other depth between the two.
Result<std::string> encode_depths(ivec2 size, std::span<const float> depths_m);

}  // namespace footfall::capture
