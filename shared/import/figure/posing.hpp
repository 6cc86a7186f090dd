#pragma once

#include "shared/model/pose.hpp"

namespace footfall::import {

inline constexpr vec3 ahead_axis{1, 0, 0};
inline constexpr vec3 left_axis{0, 1, 0};
inline constexpr vec3 up_axis{0, 0, 1};

// All of these work in the model's space, whatever the axes and scales of its nodes.
glm::mat4 matrix_of(const model::Model& model, const model::Pose& pose, int32_t node);
vec3 position_of(const model::Model& model, const model::Pose& pose, uint32_t node);
glm::quat rotation_of(const model::Model& model, const model::Pose& pose, uint32_t node);

// About the node's own origin. What lies under it follows.
void turn(const model::Model& model, uint32_t node, glm::quat by, model::Pose& pose);
void orient(const model::Model& model, uint32_t node, glm::quat rotation, model::Pose& pose);
void move(const model::Model& model, uint32_t node, vec3 by, model::Pose& pose);

// The shortest turn from one direction to another.
glm::quat arc(vec3 from, vec3 to);
// The axis that a direction is close to, or else the direction, with a length of 1. Models are built along axes.
vec3 snapped(vec3 direction, float tolerance_degrees);

struct Limb {
    uint32_t upper;
    uint32_t lower;
    uint32_t end;
};
// Bends a limb so that its end comes to `target`, or as near as it can, without turning that end.
// A straight limb bends towards `bulge`.
void reach(const model::Model& model, Limb limb, vec3 target, vec3 bulge, model::Pose& pose);

}  // namespace footfall::import
