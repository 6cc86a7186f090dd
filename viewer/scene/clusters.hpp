#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "shared/core/geometry.hpp"

namespace footfall::scene {

// A run of a mesh's triangles that lie together and face much the same way, and so are culled as one.
struct Cluster {
    uint32_t first_index = 0;
    uint32_t indices = 0;
    Box3 bounds;
    Box<vec4> planes;  // Round those of its triangles, taken from the centre of its bounds.

    // Whether a viewer sees only backs. They are a point with w = 1, or the way towards them with w = 0.
    [[nodiscard]] bool faces_away_from(vec4 viewer) const;
};

Cluster cluster_of(std::span<const vec3> positions, std::span<const uint32_t> indices);
// Sorts the triangles into clusters of a few hundred.
std::vector<Cluster> sort_into_clusters(std::span<const vec3> positions, std::vector<uint32_t>& indices);

// A mesh's large triangles, which may hide much.
class Occluders {
public:
    Occluders() = default;
    Occluders(std::span<const vec3> positions, std::span<const uint32_t> indices);

    // Three corners for each.
    [[nodiscard]] std::span<const vec3> larger_than(float area) const;

private:
    std::vector<float> areas_;  // Largest first.
    std::vector<vec3> corners_;
};

}  // namespace footfall::scene
