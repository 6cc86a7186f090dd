#include "gbuffer.glsl"
#include "surface.glsl"
#include "view.glsl"

layout(binding = 4) uniform sampler2D albedos;
layout(binding = 5) uniform sampler2D surfaces;
layout(binding = 6) uniform sampler2D depths;

// On llvmpipe, reading the nearest texel costs half as much as fetching it.
vec2 gbuffer_place() {
    return gl_FragCoord.xy / vec2(textureSize(depths, 0));
}

// Of this fragment's pixel.
float read_depth_m() {
    return depth_in_metres(textureLod(depths, gbuffer_place(), 0.0).r, gl_FragCoord.xy);
}

// `glow` is its emission over its colour.
Surface read_surface(vec3 offset, out float glow) {
    vec4 albedo = textureLod(albedos, gbuffer_place(), 0.0);
    vec4 stored = textureLod(surfaces, gbuffer_place(), 0.0);
    float kind = round(stored.w * 3.0);
    bool glows = kind == kind_glowing;
    glow = glows ? stored.z * stored.z * brightest_emission : 0.0;
    return Surface(offset, unpack_normal(stored.xy), albedo.rgb * albedo.rgb, glows ? 0.4 : stored.z,
                   float(kind == kind_metal), float(kind == kind_leaf), albedo.a);
}
