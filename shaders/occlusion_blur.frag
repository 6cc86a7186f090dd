#include "occlusion.glsl"

layout(location = 0) out vec2 openness_and_depth;

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    float depth_m = texelFetch(occlusion, texel, 0).y;
    vec2 sum = vec2(0.0);
    for (int i = 0; i < 16; ++i) gather_openness(texel + ivec2(i & 3, i >> 2) - 2, depth_m, sum);
    openness_and_depth = vec2(sum.x / sum.y, depth_m);
}
