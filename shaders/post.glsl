// See render::bind_post_block.
#pragma relay
layout(std140, binding = 6) uniform Post {
    vec2 sheet_texel;
    vec2 image_texel;
    vec2 centre_px;
    vec2 vignette_per_px;
    vec2 noise_variance;  // Per unit of light, for the counting of photons, and in the dark, for the read-out.
    float gain;
    float grey;
    uint noise_seed;
    int fxaa_steps;
    float fxaa_threshold;
    float fxaa_min_contrast;
    float fxaa_subpixel;
    float most_blur_pairs;
} post;
