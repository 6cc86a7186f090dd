// Smooths the stairs of edges, by the method of Lottes's FXAA: find the edge's direction from luma, walk along it
// to its ends, and read across it by as much as the pixel's place on that step calls for.
#include "sensor_noise.glsl"

layout(binding = 0) uniform sampler2D toned;

layout(location = 0) out vec4 shown;

void main() {
    vec2 texel = post.sheet_texel;
    vec2 here = gl_FragCoord.xy * texel;
    // Two gathers give the pixel, its four sides and two of its corners.
    vec4 before = textureGather(toned, here - 0.5 * texel, 3);
    vec4 after = textureGather(toned, here + 0.5 * texel, 3);
    float centre = before.y;
    vec2 lower = before.xz;  // The neighbours at -x and -y.
    vec2 upper = after.zx;
    vec2 brightest = max(lower, upper);
    vec2 darkest = min(lower, upper);
    float peak = max(centre, max(brightest.x, brightest.y));
    float contrast = peak - min(centre, min(darkest.x, darkest.y));
    if (contrast <= max(post.fxaa_min_contrast, post.fxaa_threshold * peak)) discard;

    vec2 corners = vec2(textureLod(toned, here + vec2(texel.x, -texel.y), 0.0).a,
                        textureLod(toned, here - vec2(texel.x, -texel.y), 0.0).a);
    vec2 bend = 2.0 * abs(lower + upper - 2.0 * centre) + abs(before.w + corners - 2.0 * lower.yx) +
                abs(after.y + corners.yx - 2.0 * upper.yx);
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
    int steps_left = post.fxaa_steps;
    do {
        reach += stride * going;
        change = vec2(textureLod(toned, on_edge - along * reach.x, 0.0).a,
                      textureLod(toned, on_edge + along * reach.y, 0.0).a) - (centre + 0.5 * rise);
        going = step(abs(change), vec2(0.25 * abs(rise)));
        stride *= 1.5;
    } while (going.x + going.y > 0.0 && --steps_left > 0);
    bool steps_towards_us = (reach.x < reach.y ? change.x : change.y) * rise > 0.0;
    float on_stair = steps_towards_us ? 0.5 - min(reach.x, reach.y) / (reach.x + reach.y) : 0.0;
    float speck = smoothstep(0.0, 1.0, abs(0.25 * dot(lower + upper, vec2(1.0)) - centre) / max(contrast, 1e-4));
    float shift = max(on_stair, post.fxaa_subpixel * speck * speck);
    shown = vec4(recorded(textureLod(toned, here + across * shift, 0.0).rgb), 1.0);
}
