#include "skinning.glsl"
#include "view.glsl"

out vec3 surface_offset;  // From the eye.
out vec3 surface_shift;   // In the last moment.

void main() {
    vec3 world = posed();
    surface_offset = world - view.eye;
    surface_shift = world - posed_earlier();
    gl_Position = view.world_to_clip * vec4(world, 1.0);
}
