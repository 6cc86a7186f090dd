// See render::ShelterMap.
layout(binding = 24) uniform sampler2D shelter;

uniform vec3 shelter_corner;  // At its top.
uniform vec3 shelter_size;

float landing_height(vec2 place) {
    return shelter_corner.z - shelter_size.z * textureLod(shelter, (place - shelter_corner.xy) / shelter_size.xy, 0.0).r;
}
