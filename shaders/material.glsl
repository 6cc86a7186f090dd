#pragma option COLOUR_MAP
#pragma option CUT_OUT

layout(binding = 0) uniform sampler2D colour_map;

uniform vec4 base_colour;

// The colour map's texel. A fragment that the material cuts out goes no further.
vec4 painted(vec2 uv) {
#if COLOUR_MAP
    vec4 texel = texture(colour_map, uv);
#if CUT_OUT
    // Mipmaps average thin leaves and hair away, so the threshold falls with distance.
    vec2 texels = fwidth(uv) * vec2(textureSize(colour_map, 0));
    float threshold = 0.5 / (1.0 + 0.12 * log2(clamp(max(texels.x, texels.y), 1.0, 64.0)));
    if (texel.a * base_colour.a < threshold) discard;
#endif
    return texel;
#else
    return vec4(1.0);
#endif
}
