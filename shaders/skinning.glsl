#include "person.glsl"

layout(location = 0) in vec3 position;
layout(location = 2) in vec2 uv;
layout(location = 4) in uvec4 joints;
layout(location = 5) in vec4 weights;

// Slots of three texels, 1024 to a row. Each holds the rows of one joint's matrix, or three colours.
layout(binding = 2) uniform sampler2D slots;

ivec2 slot_texel(uint slot) {
    return ivec2((slot & 1023u) * 3u, slot >> 10u);
}

mat3x4 joint_rows(uint joint) {
    ivec2 texel = slot_texel(person_keys.x + joint);
    return mat3x4(texelFetch(slots, texel, 0), texelFetch(slots, texel + ivec2(1, 0), 0),
                  texelFetch(slots, texel + ivec2(2, 0), 0));
}

// Transposed: a vector goes on its left.
mat3x4 skin() {
    return joint_rows(joints.x) * weights.x + joint_rows(joints.y) * weights.y + joint_rows(joints.z) * weights.z +
           joint_rows(joints.w) * weights.w;
}
