#pragma once

#include <map>
#include <span>
#include <string>

#include "shared/core/geometry.hpp"

namespace footfall::capture {

// The pixels at which one person is seen.
struct Mask {
    Box2 box_px;  // In pixel edges.
    uint32_t area_px = 0;
};

// By id, from an image of ids.
std::map<uint32_t, Mask> find_masks(std::span<const uint32_t> ids, ivec2 size);

// COCO's compressed run lengths of one person's pixels, all of which lie in `box_px`.
std::string encode_rle(std::span<const uint32_t> ids, ivec2 size, uint32_t id, const Box2& box_px);

}  // namespace footfall::capture
