// Fills what the G-buffer left empty: the sky above the horizon, and a plain land below it.
#include "colour.glsl"
#include "daylight.glsl"
#include "view.glsl"

layout(binding = 0) uniform sampler2D noise;

uniform vec2 cloud_drift;

layout(location = 0) out vec4 radiance;

vec3 stars(vec3 direction) {
    vec2 place = direction.xy / (1.0 + abs(direction.z)) * 90.0;
    uvec2 cell = uvec2(ivec2(floor(place)) + 128);
    uint bits = (cell.x * 1597334677u ^ cell.y * 3812015801u) * 2654435769u;
    vec3 drawn = vec3(uvec3(bits >> 24u, bits >> 16u, bits >> 8u) & 255u) / 255.0;
    float spot = max(1.0 - 9.0 * distance(fract(place), 0.2 + 0.6 * drawn.xy), 0.0);
    return vec3(spot * max(drawn.z - 0.85, 0.0) * 4.0 * direction.z);
}

vec3 with_clouds(vec3 sky, vec3 direction) {
    vec2 place = direction.xy / (abs(direction.z) + 0.16) * 0.11 + cloud_drift;
    float thickness = texture(noise, place).r;
    float towards_sun = texture(noise, place + day.to_sun.xy * 0.012).r;
    float cover = smoothstep(0.53, 0.70, thickness) * smoothstep(0.01, 0.16, direction.z);
    float lit = clamp(0.8 + 5.0 * (thickness - towards_sun) - 2.0 * max(thickness - 0.64, 0.0), 0.0, 1.0);
    vec3 shade = mix(day.horizon, vec3(luminance(day.horizon)), 0.4) * 0.85;
    return mix(sky, shade + lit * (0.36 * day.direct * (1.0 - 0.8 * day.night) + 0.2 * day.glow), 0.92 * cover);
}

void main() {
    const float land_albedo = 0.13;
    const float haze_height_m = 70.0;
    vec3 direction = normalize(ray_through(gl_FragCoord.xy));
    float off_light = distance(direction, day.to_light);
    vec3 disc = day.direct * (30.0 * (1.0 - smoothstep(0.007, 0.011, off_light)) + 0.5 * exp(-18.0 * off_light));
    vec3 sky = with_clouds(clear_sky(direction) + disc + day.night * stars(direction), direction);

    vec3 land = land_albedo * vec3(0.95, 1.0, 0.9) * (day.from_above + day.direct * max(day.to_light.z, 0.0));
    // The land fades sooner than the air alone would make it, so that the horizon is soft.
    float slant = 1.0 / max(abs(direction.z), 1e-4);
    float air_m = direction.z > 0.0 ? haze_height_m * slant : max(view.eye.z, 2.0) * slant * (1.0 + 0.3 * slant);
    radiance = vec4(through_air(direction.z > 0.0 ? sky : land, air_m), 1.0);
}
