#pragma once

#include "shared/content/people/figure.hpp"
#include "shared/model/model.hpp"

// One small picture holds all of a figure's cloth and hair. It shows half of each part, from the front round to the
// back, and is mirrored for the other half, so nothing has a seam.
namespace footfall::content {

enum class Panel : uint8_t { trunk, limb, hair };

// A spot that changes neither colour nor shape.
inline constexpr vec2 plain_uv(0.96F, 0.7F);

// `angle` is 0 at the front of the part, and `z` is on the common frame.
vec2 uv_on(Panel panel, float angle, float z);

// Adds the textures of folds, seams and patterns, and the material that uses them.
void add_fabric(const Figure& figure, model::Model& person);

}  // namespace footfall::content
