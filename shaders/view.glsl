// The view being drawn. Images lie top row first, so gl_FragCoord counts pixel edges from the top left corner.
#pragma relay
layout(std140, binding = 0) uniform View {
    mat4 world_to_clip;
    mat3 pixel_to_ray;
    vec3 eye;
    float near_m;
    vec4 area_px;  // Left, top, right and bottom, on the sheet.
    vec3 far_depth;  // Times a pixel and 1: the stored depth of its ray's far end. It is 1, except in a mirror.
    float focal_px;
} view;

// From the eye to the point at a depth of one metre.
vec3 ray_through(vec2 pixel) {
    return view.pixel_to_ray * vec3(pixel, 1.0);
}

// There is no far plane: the sky is 1.
float depth_in_metres(float stored) {
    return view.near_m / max(1.0 - stored, 1e-8);
}

// The same for any view, a mirror's too.
float depth_in_metres(float stored, vec2 pixel) {
    return view.near_m / max(dot(view.far_depth, vec3(pixel, 1.0)) - stored, 1e-8);
}

// From 0 to 1, and as unlike its neighbours as can be (Jimenez 2014).
float pixel_noise(vec2 pixel) {
    return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
}
