// Lights the G-buffer.
#include "gbuffer.glsl"
#include "shading.glsl"
#include "view.glsl"

layout(binding = 4) uniform sampler2D albedos;
layout(binding = 5) uniform sampler2D surfaces;
layout(binding = 6) uniform sampler2D depths;

layout(location = 0) out vec4 radiance;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 albedo = texelFetch(albedos, pixel, 0);
    vec4 stored = texelFetch(surfaces, pixel, 0);
    vec3 offset = ray_through(gl_FragCoord.xy) * depth_in_metres(texelFetch(depths, pixel, 0).r);
    float distance_m = length(offset);
    float kind = round(stored.w * 3.0);
    bool glows = kind == kind_glowing;

    Surface surface = Surface(view.eye + offset, unpack_normal(stored.xy), albedo.rgb * albedo.rgb,
                              glows ? 0.5 : stored.z, float(kind == kind_metal), float(kind == kind_leaf), albedo.a);
    Shaded shaded = shade(surface, -offset / distance_m);
    vec3 emitted = surface.colour * (glows ? stored.z * stored.z * brightest_emission : 0.0);
    radiance = vec4(through_air(shaded.diffuse + shaded.specular + emitted, distance_m), 1.0);
}
