#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace footfall::scene {

struct Ranked {
    size_t index;
    float strength;  // From 0 where it ties with the best that is left out, to 1 well ahead of that.
};

// The most important, at most `count` of them, best first. So long as importances change smoothly, so do the strengths,
// and whatever is shown in proportion to them never pops.
std::vector<Ranked> rank(std::span<const float> importances, size_t count);

}  // namespace footfall::scene
