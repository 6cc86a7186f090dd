#pragma once

#include "viewer/scene/world.hpp"

namespace footfall::scene {

// The light at one time of day. Colours are linear and already exposed: a white surface that faces a light of
// colour 1 shows 1.
struct Daylight {
    vec3 to_light{};  // The sun, or by night the moon.
    vec3 direct{};
    vec3 from_above{};  // Ambient light.
    vec3 from_below{};
    vec3 zenith{};
    vec3 horizon{};
    vec3 glow{};  // Of the sky round the sun.
    vec3 to_sun{};
    float night = 0;  // 0 by day, 1 by night.
    float extinction_per_m = 0;
    vec3 haze{};          // What distant things fade to.
    float lamps_lit = 0;  // From 0 by day to 1 by night.
    float exposure = 1;   // These three are the user's, and apply to the finished light.
    float saturation = 1;
    bool linear = false;
};

// On a spring day at 48 degrees north, with +Y to the north and noon at 13:00.
vec3 sun_direction(float hour);

// `indoors` runs from 0 under the open sky to 1 under a roof, where the lamps are always on.
Daylight daylight(const Look& look, float indoors);

}  // namespace footfall::scene
