#include "gbuffer.glsl"
#include "surface.glsl"
#include "view.glsl"

layout(binding = 4) uniform sampler2D albedos;
layout(binding = 5) uniform sampler2D surfaces;
layout(binding = 6) uniform sampler2D depths;

// Of this fragment's pixel.
float read_depth_m() {
    return depth_in_metres(texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r, gl_FragCoord.xy);
}

// `glow` is its emission over its colour.
Surface read_surface(vec3 offset, out float glow) {
    vec4 albedo = texelFetch(albedos, ivec2(gl_FragCoord.xy), 0);
    vec4 stored = texelFetch(surfaces, ivec2(gl_FragCoord.xy), 0);
    float kind = round(stored.w * 3.0);
    bool glows = kind == kind_glowing;
    glow = glows ? stored.z * stored.z * brightest_emission : 0.0;
    return Surface(offset, unpack_normal(stored.xy), albedo.rgb * albedo.rgb, glows ? 0.4 : stored.z,
                   float(kind == kind_metal), float(kind == kind_leaf), albedo.a);
}
