// At half resolution. A texel is the bits of its depth in metres, with the openness in place of the lowest eight, so
// that one gather brings both for four texels.
layout(binding = 13) uniform usampler2D occlusion;

uint pack_openness(float openness, float depth_m) {
    return (floatBitsToUint(depth_m) & ~255u) | uint(clamp(openness, 0.0, 1.0) * 255.0 + 0.5);
}

// The weighted sum of the four texels round a corner, and their weight. Those of other surfaces hardly count.
vec2 gather_openness(vec2 corner, float depth_m, vec4 weights) {
    uvec4 texels = textureGather(occlusion, corner / vec2(textureSize(occlusion, 0)));
    weights *= max(1.0 - abs(uintBitsToFloat(texels) - depth_m) * (14.0 / depth_m), 1e-3);
    return vec2(dot(weights, vec4(texels & 255u)) / 255.0, dot(weights, vec4(1.0)));
}

float openness_at(vec2 pixel, float depth_m) {
    vec2 at = 0.5 * pixel + 0.25;
    vec2 f = fract(at) * 0.8 + 0.1;
    vec2 sum = gather_openness(floor(at) + 1.0, depth_m, vec4(1.0 - f.x, f.x, f.x, 1.0 - f.x) * vec4(f.y, f.y, 1.0 - f.y, 1.0 - f.y));
    return sum.x / sum.y;
}
