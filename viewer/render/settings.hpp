#pragma once

#include "viewer/scene/world.hpp"

namespace footfall::render {

// What a quality preset stands for.
struct Settings {
    int shadow_side_px;
    int shadow_cascades;
    int shadow_filter_px;  // 1, 3 or 5.
    int occlusion_level;   // 0 for none, then 1 or 2.
    bool normal_maps;
    bool long_edge_search;
    float pixels_per_triangle;  // Of the square of a person's height. Fewer make finer people.
};

constexpr Settings settings_for(scene::Quality quality) {
    switch (quality) {
        case scene::Quality::low:
            return {1024, 2, 1, 0, false, false, 14};
        case scene::Quality::medium:
            return {1536, 3, 3, 1, true, false, 6};
        case scene::Quality::high:
            break;
    }
    return {2048, 4, 5, 2, true, true, 2};
}

}  // namespace footfall::render
