// The part of shadow.glsl that needs no surface and no pixel.
#include "cascades.glsl"

layout(binding = 3) uniform sampler2DArrayShadow shadow_maps;

// Beyond the coarsest cascade the sun shines.
float within_maps(float lit, Cascade cascade) {
    return max(abs(cascade.place.x), abs(cascade.place.y)) < 1.0 ? lit : 1.0;
}

float sunlit_air(vec3 point) {
    Cascade cascade = cascade_at(cascades.to_light_space * point, 0.0);
    vec3 at = in_shadow_map(cascade.place);
    return within_maps(texture(shadow_maps, vec4(at.xy, cascade.layer, at.z)), cascade);
}
