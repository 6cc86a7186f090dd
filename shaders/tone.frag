// From linear light to sRGB, with the luma in alpha for the anti-aliasing.
#include "colour.glsl"

layout(binding = 0) uniform sampler2D radiances;

layout(location = 0) out vec4 shown;

// In the form of Narkowicz's fit of the ACES curve, with a gentler toe so that dark clothes keep their detail.
vec3 filmic(vec3 x) {
    return clamp(x * (2.51 * x + 0.13) / (x * (2.36 * x + 1.05) + 0.28), 0.0, 1.0);
}

void main() {
    vec3 radiance = clamp(texelFetch(radiances, ivec2(gl_FragCoord.xy), 0).rgb, 0.0, 1e4);
    // As on film, a little of each colour reaches the other layers, so that the brightest fade to white.
    vec3 colour = to_srgb(filmic(mix(radiance, vec3(luminance(radiance)), 0.025)));
    float dither = fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715)))) - 0.5;
    shown = vec4(colour + dither / 255.0, luminance(colour));
}
