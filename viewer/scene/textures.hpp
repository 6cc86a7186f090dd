#pragma once

#include <vector>

#include "shared/model/model.hpp"

namespace footfall::scene {

// Exporters mark foliage, and even solid walls, as blended. Drawn so, they would have neither depth nor shadows.
model::AlphaMode true_alpha_mode(const model::Model& model, int32_t material_index);

// What is transparent adds nothing to the colour.
model::Texture halved(const model::Texture& texture);

// The levels after the first. Each keeps as large a share of its texels as the first does (Castaño 2010), so that
// leaves and hair do not thin out with distance.
std::vector<model::Texture> cut_out_mipmaps(const model::Texture& texture);

}  // namespace footfall::scene
