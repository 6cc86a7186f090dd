#pragma once

#include <vector>

#include "viewer/scene/world.hpp"

namespace footfall::scene {

// A coarse map of the highest solid thing over each part of the floor. It tells a room from the open air.
class RoofMap {
public:
    explicit RoofMap(const World& world);

    // The share of the sky that is shut off round a point, as 0 outdoors to 1 indoors. It changes smoothly, and a
    // small awning does not count.
    [[nodiscard]] float indoors(vec3 point) const;

private:
    void add_triangle(vec3 a, vec3 b, vec3 c);

    Box2 area_;
    float cell_m_;
    ivec2 size_;
    std::vector<float> top_m_;
};

}  // namespace footfall::scene
