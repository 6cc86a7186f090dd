// How far away the picture under an overlay is.
#pragma option REMAPPED

layout(binding = 6) uniform sampler2D depths;
layout(binding = 8) uniform sampler2D lens_sources;

// The texel of the sheet that a pixel of the image shows. Its z turns depth into range through a bent lens, and is 0
// where that lens is blind.
vec3 source_of(vec2 pixel) {
#if REMAPPED
    return texelFetch(lens_sources, ivec2(pixel), 0).xyz;
#else
    return vec3(pixel, 1.0);
#endif
}

float depth_at(sampler2D sheet, vec3 source, float near_m) {
    return source.z * near_m / max(1.0 - texelFetch(sheet, ivec2(source.xy), 0).r, 1e-8);
}
