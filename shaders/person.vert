#include "colour.glsl"
#include "skinning.glsl"
#include "view.glsl"

layout(location = 1) in vec3 normal;
layout(location = 3) in vec4 colour;
layout(location = 11) in uint tint;

out vec3 surface_offset;  // From the eye.
out vec3 surface_normal;
out vec2 surface_uv;
out vec4 surface_colour;  // Its alpha is the share of ambient light that arrives.
flat out uint surface_id;

void main() {
    mat3x4 rows = skin();
    vec3 world = placed(vec4(position, 1.0) * rows);
    vec3 picked = texelFetch(slots, slot_texel(person_keys.y + tint / 3u) + ivec2(tint % 3u, 0), 0).rgb;
    // The body hides the sky from its own legs.
    float openness = mix(0.62, 1.0, clamp((world.z - person_place.z) / 1.2, 0.0, 1.0));
    surface_offset = world - view.eye;
    surface_normal = turned(vec4(normal, 0.0) * rows);
    surface_uv = uv;
    surface_colour = vec4(from_srgb(colour.rgb) * picked, openness);
    surface_id = person_keys.z;
    gl_Position = view.world_to_clip * vec4(world, 1.0);
}
