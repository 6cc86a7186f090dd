#pragma once

#include "shared/model/model.hpp"

// The kinds of light that the built-in places have.
namespace footfall::content::lamps {

// Linear, as a camera that is set for mixed light shows them.
inline constexpr vec3 warm(1, 0.72F, 0.42F);
inline constexpr vec3 soft(1, 0.85F, 0.66F);
inline constexpr vec3 white(1, 0.97F, 0.92F);

inline model::Light bulb(vec3 colour, float candela) {
    return {.colour = colour, .intensity = candela};
}

// By default it fills nearly half of all directions.
inline model::Light flood(vec3 colour, float candela, float cone_rad = 1.45F) {
    return {.kind = model::Light::Kind::spot,
            .colour = colour,
            .intensity = candela,
            .inner_cone_rad = 0.5F * cone_rad,
            .outer_cone_rad = cone_rad};
}

// It fades all the way from its axis, and so draws no edge on a wall beside it.
inline model::Light panel(vec3 colour, float candela) {
    model::Light light = flood(colour, candela, 2);
    light.inner_cone_rad = 0;
    return light;
}

inline model::Light by_night(model::Light light) {
    light.at_night = true;
    return light;
}

}  // namespace footfall::content::lamps
