#pragma option SHADOW_3X3
#pragma option SHADOW_5X5

const int most_cascades = 4;
const float depth_over_width = 12.0;  // As in Cascade.

// Reading a uniform is dear on llvmpipe, so a cascade takes only four numbers.
layout(std140, binding = 2) uniform Cascades {
    mat3 to_light_space;
    vec4 boxes[most_cascades];  // The centre in light space, and one over the half width. The finest comes first.
    float side_px;
    float last_layer;
} cascades;

layout(binding = 3) uniform sampler2DArrayShadow shadow_maps;

float shadow_tap(vec2 texel, vec2 layer_and_depth) {
    return texture(shadow_maps, vec4(texel * (1.0 / cascades.side_px), layer_and_depth));
}

// Tent filters from few bilinear taps, after Castaño 2013.
float filtered_shadow(vec2 texel, vec2 layer_and_depth) {
    vec2 corner = floor(texel + 0.5);
    vec2 f = texel + 0.5 - corner;
    corner -= 0.5;
#if SHADOW_5X5
    const int taps = 3;
    const float total = 144.0;
    vec2 weights[taps] = {4.0 - 3.0 * f, vec2(7.0), 1.0 + 3.0 * f};
    vec2 offsets[taps] = {(3.0 - 2.0 * f) / weights[0] - 2.0, (3.0 + f) / 7.0, f / weights[2] + 2.0};
#elif SHADOW_3X3
    const int taps = 2;
    const float total = 16.0;
    vec2 weights[taps] = {3.0 - 2.0 * f, 1.0 + 2.0 * f};
    vec2 offsets[taps] = {(2.0 - f) / weights[0] - 1.0, f / weights[1] + 1.0};
#else
    const int taps = 1;
    const float total = 1.0;
    vec2 weights[taps] = {vec2(1.0)};
    vec2 offsets[taps] = {f};
#endif
    float lit = 0.0;
    for (int y = 0; y < taps; ++y) {
        for (int x = 0; x < taps; ++x) {
            lit += weights[x].x * weights[y].y * shadow_tap(corner + vec2(offsets[x].x, offsets[y].y), layer_and_depth);
        }
    }
    return lit / total;
}

// The share of the sun that reaches a point. Beyond the coarsest cascade, all of it.
float sunlit(vec3 point, vec3 normal) {
    vec3 spot = cascades.to_light_space * point;
    vec4 box = cascades.boxes[most_cascades - 1];
    float layer = cascades.last_layer;
    for (int i = most_cascades - 2; i >= 0; --i) {
        vec2 aside = abs(spot.xy - cascades.boxes[i].xy);
        bool inside = max(aside.x, aside.y) * cascades.boxes[i].w < 0.98;
        box = inside ? cascades.boxes[i] : box;
        layer = inside ? min(layer, float(i)) : layer;
    }
    // Stepping off the surface by the filter's reach keeps it from shadowing itself.
    const float reach_texels = SHADOW_5X5 != 0 ? 2.2 : SHADOW_3X3 != 0 ? 1.5 : 0.9;
    vec3 facing = cascades.to_light_space * normal;
    vec3 place = (spot - box.xyz) * box.w + facing * (0.3 + reach_texels * length(facing.xy)) * 2.0 / cascades.side_px;
    float own_depth = clamp(0.5 + place.z * (0.5 / depth_over_width), 0.0, 1.0);
    float lit = filtered_shadow((place.xy * 0.5 + 0.5) * cascades.side_px, vec2(layer, own_depth));
    return max(abs(place.x), abs(place.y)) < 1.0 ? lit : 1.0;
}
