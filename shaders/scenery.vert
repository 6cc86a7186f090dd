#include "colour.glsl"
#include "view.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 colour;

uniform mat4 to_world;
uniform mat3 normal_to_world;

out vec3 surface_offset;  // From the eye.
out vec3 surface_normal;
out vec2 surface_uv;
out vec4 surface_colour;

void main() {
    vec4 world = to_world * vec4(position, 1.0);
    surface_offset = world.xyz - view.eye;
    surface_normal = normal_to_world * normal;
    surface_uv = uv;
    surface_colour = vec4(from_srgb(colour.rgb), colour.a);
    gl_Position = view.world_to_clip * world;
}
