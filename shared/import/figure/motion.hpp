#pragma once

#include <vector>

#include "shared/import/samples.hpp"

namespace footfall::import {

// The vertices of a figure's body, without the props that it holds. Every mesh must have joints.
std::vector<vec3> posed_vertices(const model::Model& model, const model::Pose& pose);
// For each of those vertices, the node that holds it most strongly.
std::vector<uint32_t> holding_nodes(const model::Model& model);
Box3 bounds_of(const std::vector<vec3>& points);

// Cuts a clip that stops in mid-stride where it best meets its start.
void cut_at_best_loop(model::Clip& clip);

struct Steps {
    vec2 stride{0};           // The ground covered in one loop, forwards.
    bool alternates = false;  // Whether left and right take turns on the ground, as in walking.
};
// From how the soles move while they are on the ground. The clip must loop on the spot.
Steps measure_steps(const model::Model& model, const model::Clip& clip);
// Hurries and slows a walk that faces +X, so that the ground passes evenly under it. Returns the stride.
float even_out_steps(const model::Model& model, model::Clip& clip);

inline float median(std::vector<float> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

}  // namespace footfall::import
