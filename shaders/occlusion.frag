// At half resolution: the share of ambient light that gets past nearby scenery, and the depth that it holds for.
// After McGuire, Mara and Luebke's Scalable Ambient Obscurance.
#pragma option MANY_SAMPLES
#include "gbuffer.glsl"
#include "view.glsl"

layout(binding = 5) uniform sampler2D surfaces;
layout(binding = 6) uniform sampler2D depths;

layout(location = 0) out vec2 openness_and_depth;

const int samples = MANY_SAMPLES != 0 ? 14 : 7;
const float radius_m = 1.3;

float depth_at(vec2 pixel) {
    return depth_in_metres(texelFetch(depths, ivec2(pixel), 0).r);
}

vec2 nearest_centre(vec2 pixel) {
    return clamp(floor(pixel) + 0.5, view.area_px.xy + 0.5, view.area_px.zw - 0.5);
}

void main() {
    const float golden_angle = 2.399963;
    const mat2 turn = mat2(cos(golden_angle), sin(golden_angle), -sin(golden_angle), cos(golden_angle));
    vec2 pixel = nearest_centre(floor(gl_FragCoord.xy) * 2.0);
    float depth_m = depth_at(pixel);
    vec3 point = ray_through(pixel) * depth_m;
    vec3 normal = unpack_normal(texelFetch(surfaces, ivec2(pixel), 0).xy);

    // Each pixel of a 4x4 block has a spiral of its own, and the blur takes in exactly one such block.
    ivec2 in_block = ivec2(gl_FragCoord.xy) & 3;
    float variant = float(in_block.x + 4 * in_block.y);
    vec2 spoke = vec2(cos(variant * 2.7489), sin(variant * 2.7489));
    float radius_px = min(radius_m / depth_m, 0.22) * view.focal_px;

    float hidden = 0.0;
    for (int i = 0; i < samples; ++i) {
        float reach = (float(i) + (variant + 0.5) / 16.0) / float(samples);
        vec2 other = nearest_centre(pixel + spoke * (1.5 + radius_px * reach * (0.35 + 0.65 * reach)));
        vec3 offset = ray_through(other) * depth_at(other) - point;
        float squared = dot(offset, offset) + 1e-6;
        float rise = (dot(offset, normal) - 0.001 * depth_m) * inversesqrt(squared);
        hidden += max(rise - 0.12, 0.0) * max(1.0 - squared / (1.6 * radius_m * radius_m), 0.0);
        spoke = turn * spoke;
    }
    openness_and_depth = vec2(1.0 - 2.3 * hidden / float(samples), min(depth_m, 6e4));
}
