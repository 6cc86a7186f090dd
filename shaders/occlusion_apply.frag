// Brings the blurred occlusion to full resolution, for the alpha of the G-buffer's albedo.
#include "occlusion.glsl"
#include "view.glsl"

layout(binding = 6) uniform sampler2D depths;

layout(location = 0) out vec4 openness;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth_m = depth_in_metres(texelFetch(depths, pixel, 0).r);
    vec2 sum = vec2(0.0);
    for (int i = 0; i < 4; ++i) gather_openness((pixel + ivec2(i & 1, i >> 1) + 1) / 2, depth_m, sum);
    openness = vec4(max(sum.x / sum.y, 0.25));
}
