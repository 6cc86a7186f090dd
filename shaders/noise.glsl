// Six octaves round a mean of 0.5, the coarsest with seven bumps to a repeat.
layout(binding = 16) uniform sampler2D noise_map;

float noise_at(vec2 place) {
    return textureLod(noise_map, place, 0.0).r;
}
