// Smooths the stairs of edges, by the method of Lottes's FXAA: find the edge's direction from luma, walk along it
// to its ends, and read across it by as much as the pixel's place on that step calls for.
#include "sensor_noise.glsl"

layout(binding = 0) uniform sampler2D toned;

uniform float threshold;
uniform float min_contrast;
uniform float subpixel;
uniform int steps;

layout(location = 0) out vec4 shown;

float luma_beside(ivec2 offset) {
    return texelFetch(toned, clamp(ivec2(gl_FragCoord.xy) + offset, ivec2(0), textureSize(toned, 0) - 1), 0).a;
}

void main() {
    vec2 texel = 1.0 / vec2(textureSize(toned, 0));
    vec2 here = gl_FragCoord.xy * texel;
    vec4 own = texelFetch(toned, ivec2(gl_FragCoord.xy), 0);
    float centre = own.a;
    vec2 lower = vec2(luma_beside(ivec2(-1, 0)), luma_beside(ivec2(0, -1)));
    vec2 upper = vec2(luma_beside(ivec2(1, 0)), luma_beside(ivec2(0, 1)));
    vec2 brightest = max(lower, upper);
    vec2 darkest = min(lower, upper);
    float peak = max(centre, max(brightest.x, brightest.y));
    float contrast = peak - min(centre, min(darkest.x, darkest.y));

    bool is_edge = contrast > max(min_contrast, threshold * peak);

    // On a stair's corner the sides differ in both directions. The diagonal beside the stair says which way it runs.
    bvec2 falls = greaterThan(abs(lower - centre), abs(upper - centre));
    float diagonal = luma_beside(ivec2(falls.x ? -1 : 1, falls.y ? 1 : -1));
    vec2 bend = 2.0 * abs(lower + upper - 2.0 * centre) +
                abs(diagonal - vec2(falls.y ? upper.y : lower.y, falls.x ? lower.x : upper.x));
    vec2 across = bend.x > bend.y ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
    vec2 along = across.yx * texel;
    vec2 rises = vec2(dot(lower, across), dot(upper, across)) - centre;
    bool downwards = abs(rises.x) > abs(rises.y);
    float rise = downwards ? rises.x : rises.y;
    across *= downwards ? -texel : texel;

    vec2 on_edge = here + 0.5 * across;
    vec2 reach = vec2(0.0);
    vec2 change = vec2(0.0);
    // Only a true loop lets llvmpipe skip the steps that no pixel needs.
    vec2 going = vec2(1.0);
    float stride = 1.5;
    int steps_left = steps;
    do {
        reach += stride * going;
        change = vec2(textureLod(toned, on_edge - along * reach.x, 0.0).a,
                      textureLod(toned, on_edge + along * reach.y, 0.0).a) - (centre + 0.5 * rise);
        going = step(abs(change), vec2(0.25 * abs(rise)));
        stride *= 1.5;
    } while (is_edge && going.x + going.y > 0.0 && --steps_left > 0);
    bool steps_towards_us = (reach.x < reach.y ? change.x : change.y) * rise > 0.0;
    float on_stair = steps_towards_us ? 0.5 - min(reach.x, reach.y) / (reach.x + reach.y) : 0.0;
    float speck = smoothstep(0.0, 1.0, abs(0.25 * dot(lower + upper, vec2(1.0)) - centre) / max(contrast, 1e-4));
    float shift = is_edge ? max(on_stair, subpixel * speck * speck) : 0.0;
    ivec2 other = clamp(ivec2(gl_FragCoord.xy + across / texel), ivec2(0), textureSize(toned, 0) - 1);
    shown = vec4(recorded(mix(own.rgb, texelFetch(toned, other, 0).rgb, shift)), 1.0);
}
