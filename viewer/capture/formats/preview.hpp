#pragma once

#include "viewer/capture/truth/still.hpp"

namespace footfall::capture {

// The image with its boxes, ids, skeletons and counters drawn in, as RGBA.
std::vector<uint8_t> draw_preview(const Still& still, std::span<const uint8_t> rgba);

}  // namespace footfall::capture
