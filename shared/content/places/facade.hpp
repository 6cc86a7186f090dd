#pragma once

#include "shared/content/craft/builder.hpp"

// The parts of a building's front. It stands on y = 0 and looks towards -Y; rectangles on it are (x, z).
namespace footfall::content::facade {

struct Style {
    Paint wall;
    Paint base;  // The ground floor's wall.
    Paint trim;
    std::optional<Paint> shutters;
    bool lintels = false;
    bool balconies = false;
    bool indoors = false;
};

struct Opening {
    float centre_x;
    float width_m;
    Surface sheet;
    Box2 picture;
};

// A stretch of wall with openings, from left to right, that are set back and all reach from `rise.x` to `rise.y`.
void pierced_wall(Builder& builder, Paint paint, const Box2& wall, std::span<const Opening> openings, vec2 rise);

// A storey of evenly spaced windows. Those that are seen from near get sills, shutters and the like.
struct Storey {
    Box2 wall;
    int bays;
    float window_height_m;
    bool dressed;
};
void windows(Builder& builder, const Style& style, const Storey& storey, Random& random);

void shop_front(Builder& builder, const Style& style, vec2 size, size_t shop, Random& random);
// A ground floor with a door and windows.
void house_front(Builder& builder, const Style& style, vec2 size, int bays, Random& random);
// A moulding along the wall, whose top is at `z`.
void cornice(Builder& builder, Paint paint, vec2 span_x, float z, float reach_m);

}  // namespace footfall::content::facade
