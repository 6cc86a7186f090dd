#pragma once

#include <span>
#include <vector>

#include "shared/model/model.hpp"

namespace footfall::model {

// One transform per node, each relative to its parent.
using Pose = std::vector<Transform>;

glm::mat4 to_matrix(const Transform& transform);
// Loses any shear. A mirror becomes a negative scale in x.
Transform to_transform(const glm::mat4& matrix);
Transform blend(const Transform& from, const Transform& to, float share);

Pose rest_pose(const Model& model);
// Overwrites the nodes that the clip moves. `phase` runs from 0 to 1 over the clip, and wraps.
void sample_clip(const Clip& clip, float phase, std::span<Transform> pose);
// A scene's or a prop's pose at a time of the simulation.
Pose playing_pose(const Model& model, double time_s);
// For each node, whether the playing clips move it or one of its ancestors.
std::vector<bool> moving_nodes(const Model& model);

// From each node's space to the model's.
std::vector<glm::mat4> node_matrices(const Model& model, std::span<const Transform> pose);
// One per joint, from a skinned mesh's space to the model's.
std::vector<glm::mat4> skin_matrices(const Model& model, std::span<const Transform> pose);

// Where the vertices of a mesh with joints lie under `skin`, from skin_matrices.
std::vector<vec3> skinned_positions(const Mesh& mesh, std::span<const glm::mat4> skin);

// Three corners for each triangle of the model in this pose, anticlockwise from the front even where mirrored.
std::vector<vec3> posed_triangles(const Model& model, std::span<const Transform> pose,
                                  const glm::mat4& transform = glm::mat4(1));
// Three corners for each triangle of the model at rest, skinning included, moved by `transform`.
std::vector<vec3> rest_triangles(const Model& model, const glm::mat4& transform = glm::mat4(1));

}  // namespace footfall::model
