// Gathers the light that passes over a pixel while the shutter is open, and develops it.
#include "develop.glsl"

layout(binding = 21) uniform sampler2D motions;
layout(binding = 22) uniform sampler2D motion_tiles;

uniform int tile_px;
uniform float most_pairs;

layout(location = 0) out vec4 shown;

// What lies in front counts if it moves as far as this pixel. What lies behind counts if this pixel's own surface
// moves far enough to uncover it.
vec4 weighed(vec2 offset, float away_px, vec2 own_px_and_m) {
    vec2 pixel = clamp(gl_FragCoord.xy + offset, view.area_px.xy + 0.5, view.area_px.zw - 0.5);
    vec3 other = texelFetch(motions, ivec2(pixel), 0).xyz;
    float behind = clamp(0.5 + 40.0 * (other.z - own_px_and_m.y) / own_px_and_m.y, 0.0, 1.0);
    vec2 covers = clamp(2.0 * (vec2(length(other.xy), own_px_and_m.x) - away_px) + 0.5, 0.0, 1.0);
    vec3 light = textureLod(radiances, pixel / vec2(textureSize(radiances, 0)), 0.0).rgb;
    return vec4(light, 1.0) * mix(covers.x, covers.y, behind);
}

void main() {
    vec3 own = texelFetch(motions, ivec2(gl_FragCoord.xy), 0).xyz;
    vec2 own_px_and_m = vec2(length(own.xy), own.z);
    vec2 longest = texelFetch(motion_tiles, ivec2(gl_FragCoord.xy / float(tile_px)), 0).xy;
    vec2 way = own_px_and_m.x > 0.5 * length(longest) ? own.xy : longest;
    float way_px = length(way);

    // A filtered read spans about a pixel and a half. Where they lie further apart, noise hides the steps.
    float pairs = clamp(ceil(way_px / 1.5), 1.0, floor(most_pairs));
    float scatter = (gradient_noise(gl_FragCoord.xy) - 0.5) * clamp(way_px / pairs - 1.5, 0.0, 1.0);
    vec4 sum = vec4(0.0);
    for (float i = 0.5; i < pairs; ++i) {
        vec2 shares = (i + vec2(scatter, -scatter)) / pairs;
        sum += weighed(way * shares.x, way_px * shares.x, own_px_and_m) +
               weighed(-way * shares.y, way_px * shares.y, own_px_and_m);
    }
    sum /= 2.0 * pairs;
    shown = developed(sum.rgb + (1.0 - sum.a) * texelFetch(radiances, ivec2(gl_FragCoord.xy), 0).rgb);
}
