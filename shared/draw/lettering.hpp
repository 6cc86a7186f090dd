#pragma once

#include <string_view>
#include <vector>

#include "shared/core/geometry.hpp"

namespace footfall::draw {

// A line of text as pixels, from its left end and the middle of its height.
struct Lettering {
    struct Dot {
        ivec2 pixel;
        float cover;
    };

    std::vector<Dot> dots;
    float width = 0;
};

// In Inter or DejaVu Sans. A machine with neither gets small plain ASCII letters.
Lettering letter(std::string_view utf8, float height);

}  // namespace footfall::draw
