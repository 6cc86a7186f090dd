#include "daylight.glsl"
#include "shadow.glsl"

struct Surface {
    vec3 point;
    vec3 normal;
    vec3 colour;
    float roughness;
    float metal;
    float translucency;
    float openness;  // The share of ambient light that arrives.
};

struct Shaded {
    vec3 diffuse;
    vec3 specular;
    float mirroring;
};

// The sky is brighter on the sun's side, which gives shaded walls different tones.
vec3 ambient_light(vec3 normal) {
    return mix(day.from_below, day.from_above, 0.56 + 0.44 * normal.z) * (1.0 + 0.2 * dot(normal.xy, day.to_light.xy));
}

// GGX with Kelemen's visibility term, times pi.
float highlight(vec3 normal, vec3 to_eye, float roughness) {
    vec3 halfway = normalize(to_eye + day.to_light);
    float width = max(roughness * roughness, 0.03);
    float alignment = dot(normal, halfway);
    float lobe = width / (alignment * alignment * (width * width - 1.0) + 1.0);
    float opening = dot(day.to_light, halfway);
    return lobe * lobe * 0.25 / max(opening * opening, 0.1);
}

Shaded shade(Surface surface, vec3 to_eye) {
    float facing_light = dot(surface.normal, day.to_light);
    vec3 lit_side = facing_light < 0.0 ? -surface.normal : surface.normal;
    vec3 direct = day.direct * sunlit(surface.point, lit_side) * (0.7 + 0.3 * surface.openness);
    float front = max(facing_light, 0.0);
    float behind = surface.translucency * (0.25 + 0.5 * max(-facing_light, 0.0));
    vec3 ambient = ambient_light(surface.normal);

    float facing_eye = abs(dot(surface.normal, to_eye));
    float grazing = (1.0 - facing_eye) * (1.0 - facing_eye);
    float gloss = (1.0 - surface.roughness) * (1.0 - surface.roughness);
    vec3 head_on = mix(vec3(0.04), surface.colour, surface.metal);
    vec3 mirroring = mix(head_on, vec3(1.0), gloss * grazing * grazing * (1.0 - facing_eye));
    vec3 mirrored = reflect(-to_eye, surface.normal);
    vec3 surroundings = mix(day.from_below, clear_sky(mirrored), clamp(0.5 + 5.0 * mirrored.z, 0.0, 1.0));

    return Shaded(surface.colour * (1.0 - surface.metal) * (direct * (front + behind) + ambient * surface.openness),
                  head_on * direct * front * highlight(surface.normal, to_eye, surface.roughness) +
                      mirroring * mix(ambient, surroundings, gloss) * surface.openness,
                  mirroring.g);
}
