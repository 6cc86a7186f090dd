#pragma once

#include "shared/content/craft/builder.hpp"

// Buildings have their front left corner at the origin. They run along +X, and look towards -Y.
namespace footfall::content {

// Houses that stand wall to wall.
struct Terrace {
    float length_m;
    float depth_m;
    int fewest_storeys = 3;
    int most_storeys = 4;
    bool seen_from_near = true;   // Otherwise they have plain windows, and no shops
    bool has_shops = false;       // unless this says so.
    size_t first_shop = 0;        // Index into `shops`; the others follow it.
    size_t first_wall = 0;        // Likewise, in a list of colours that look well side by side.
    bool street_on_left = false;  // An end wall on a street is as ornate as the front.
    bool street_on_right = false;
};

void build_terrace(Builder& builder, const Terrace& terrace, Random random);
// Its door is in the middle, `door_z` above the ground.
void build_town_hall(Builder& builder, vec2 size, float door_z, float hour, Random random);

}  // namespace footfall::content
