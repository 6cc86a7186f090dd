layout(binding = 0) uniform sampler2D occlusion;

// Adds one texel's openness and weight to a sum, unless it belongs to another surface.
void gather_openness(ivec2 texel, float depth_m, inout vec2 sum) {
    vec2 other = texelFetch(occlusion, clamp(texel, ivec2(0), textureSize(occlusion, 0) - 1), 0).xy;
    sum += vec2(other.x, 1.0) * max(1.0 - 12.0 * abs(other.y - depth_m) / depth_m, 1e-4);
}
