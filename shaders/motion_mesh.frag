// The motion in the image of what moves in the world, where the G-buffer shows it.
#include "motion.glsl"

layout(binding = 6) uniform sampler2D depths;

in vec3 surface_offset;
in vec3 surface_shift;

layout(location = 0) out vec2 motion;

void main() {
    motion = motion_of(surface_offset, surface_shift * shutter.moments);
    float shown_m = depth_in_metres(texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r);
    // People are drawn more coarsely here than there.
    if (abs(1.0 / gl_FragCoord.w - shown_m) > 0.03 + 0.004 * shown_m) discard;
}
