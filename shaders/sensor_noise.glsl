#pragma option NOISE
#include "keyed_random.glsl"

uniform vec2 noise_variance;  // Per unit of light, for the counting of photons, and in the dark, for the read-out.
uniform float noise_colour;   // 0 in a grey picture.
uniform int noise_seed;

// Adds the sensor's noise to a finished colour.
vec3 recorded(vec3 shown) {
#if NOISE
    vec4 random = drawn(uint(gl_FragCoord.x), uint(gl_FragCoord.y), uint(noise_seed), 0u) - 0.5;
    // A sum is nearly normal, and the differences, which tint it, are independent of it. Cameras smooth those.
    vec3 deviate = 1.732 * dot(random, vec4(1.0)) + noise_colour * (random.xyz - random.yzx);
    vec3 light = shown * shown;
    // The tone curve flattens the noise of what is nearly white.
    vec3 deviation = sqrt(noise_variance.x * light + noise_variance.y) * (1.0 - 0.8 * light * light);
    return sqrt(max(light + deviate * deviation, 0.0));
#else
    return shown;
#endif
}
