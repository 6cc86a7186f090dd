// From linear light to sRGB, with the luma in alpha for the anti-aliasing.
#include "tone.glsl"

layout(binding = 0) uniform sampler2D radiances;

layout(location = 0) out vec4 shown;

void main() {
    vec3 colour = to_srgb(tone_map(texelFetch(radiances, ivec2(gl_FragCoord.xy), 0).rgb));
    float dither = fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715)))) - 0.5;
    shown = vec4(colour + dither / 255.0, luminance(colour));
}
