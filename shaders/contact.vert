// A square on the floor under each person.
#include "person.glsl"
#include "view.glsl"

out vec2 from_centre;

void main() {
    const vec2 reach_m = vec2(0.72, 0.6);
    from_centre = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    float lift_m = 0.015 + 0.0005 * distance(person_place.xyz, view.eye);
    gl_Position = view.world_to_clip * vec4(person_place.xyz + turned(vec3(from_centre * reach_m * person_square, lift_m)), 1.0);
}
