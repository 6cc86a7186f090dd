// Writes scenery or a person into the G-buffer.
#pragma option NORMAL_MAP
#pragma option PERSON
#include "colour.glsl"
#include "gbuffer.glsl"
#include "material.glsl"

layout(binding = 1) uniform sampler2D normal_map;

uniform vec3 emission;
uniform float roughness;
uniform float kind;

in vec3 surface_offset;
in vec3 surface_normal;
in vec2 surface_uv;
in vec4 surface_colour;

layout(location = 0) out vec4 albedo;
layout(location = 1) out vec4 surface;

#if PERSON
flat in uint surface_id;
layout(location = 2) out uint id;
#endif

// The tangent frame comes from screen-space derivatives (Schüler 2006), so meshes need no tangents.
vec3 bumped(vec3 normal) {
    vec3 across_y = cross(dFdy(surface_offset), normal);
    vec3 across_x = cross(normal, dFdx(surface_offset));
    vec2 uv_by_x = dFdx(surface_uv);
    vec2 uv_by_y = dFdy(surface_uv);
    vec3 along_u = across_y * uv_by_x.x + across_x * uv_by_y.x;
    vec3 along_v = across_y * uv_by_x.y + across_x * uv_by_y.y;
    float handed = sign(dot(dFdx(surface_offset), across_y));
    vec3 bump = texture(normal_map, surface_uv).xyz * 2.0 - 1.0;
    return normal * bump.z + handed * (along_u * bump.x * inversesqrt(dot(along_u, along_u) + 1e-36) -
                                       along_v * bump.y * inversesqrt(dot(along_v, along_v) + 1e-36));
}

void main() {
    vec3 normal = gl_FrontFacing ? surface_normal : -surface_normal;
#if NORMAL_MAP
    normal = bumped(normalize(normal));
#endif
    vec3 paint = painted(surface_uv).rgb * surface_colour.rgb;
    vec3 colour = paint * base_colour.rgb;
    float number = roughness;
    if (kind == kind_glowing) {
        // There is room for one colour only, so a bright emission lends the surface its hue.
        float peak = max(emission.r, max(emission.g, emission.b));
        colour = mix(colour, paint * emission / peak, min(peak, 1.0));
        number = sqrt(luminance(paint * emission) / (luminance(colour) + 1e-4) / brightest_emission);
    }
    albedo = vec4(sqrt(colour), 1.0);
    surface = vec4(pack_normal(normal), number, kind / 3.0);
#if PERSON
    albedo.a = surface_colour.a;
    id = surface_id;
#endif
}
