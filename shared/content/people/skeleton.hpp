#pragma once

#include <array>

#include "shared/content/people/figure.hpp"
#include "shared/model/model.hpp"

namespace footfall::content::people {

// Indices of both nodes and joints. Those of the limbs are the left ones; see on_right.
namespace bone {
enum Bone : uint8_t { hips, spine, chest, neck, head, collar, arm, forearm, hand, fingers, thigh, shin, foot, toes };
inline constexpr uint8_t per_side = toes - head;
// It lies in the right hand, and has next to no size until a clip takes it out.
inline constexpr uint8_t phone = toes + 1 + per_side;
inline constexpr uint8_t count = phone + 1;

constexpr uint8_t on_right(uint8_t left) {
    return left >= collar ? left + per_side : left;
}
}  // namespace bone

// Where each joint lies in the model's space, at rest. No joint is turned at rest.
using Skeleton = std::array<vec3, bone::count>;

// The sole rolls over its heel and over the ball of the foot, which lie this far ahead of the ankle.
inline constexpr float heel_ahead_m = -0.055F;
inline constexpr float ball_ahead_m = 0.13F;

// Every figure is modelled on one adult frame. This moves a point of that frame to the proportions of the figure's age.
vec3 proportioned(const Figure& figure, vec3 position);

// On the common frame.
Skeleton frame_of(const Figure& figure);
// In the figure's own proportions.
Skeleton skeleton_of(const Figure& figure);
vec3 offset_from_parent(const Skeleton& skeleton, uint8_t joint);
void add_skeleton(const Skeleton& skeleton, model::Model& model);

}  // namespace footfall::content::people
