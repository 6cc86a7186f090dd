#pragma once

#include "shared/content/people/sculpt.hpp"

namespace footfall::content {

// What covers one stretch of a trunk or a limb: a garment, or skin.
struct Cover {
    float down_to_z;
    Dye dye;
    float ease_m = 0;          // How far it stands off the body.
    float least_radius_m = 0;  // A sleeve or a trouser leg is no narrower than this.
    float folds_m = 0;
};

// Each from the top down.
struct Outfit {
    std::vector<Cover> trunk;
    std::vector<Cover> arm;
    std::vector<Cover> leg;
    std::optional<Cover> skirt;  // Of a dress or a coat too.
};
Outfit outfit_of(const Figure& figure);

// The height of one ring of vertices.
struct Station {
    float z;
    const Cover* cover;
    Dye dye_above;  // Of the faces between this ring and the one before.
    float shade = 1;
};
// The heights, from the top down, with a pair of rings at each hem to make its edge.
std::vector<Station> stations(std::span<const float> heights, const std::vector<Cover>& covers);

// From -1 in a crease to 1 on a ridge of loose cloth.
float fold_at(vec3 position);

}  // namespace footfall::content
