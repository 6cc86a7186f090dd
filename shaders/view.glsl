// The view being drawn. Images lie top row first, so gl_FragCoord counts pixel edges from the top left corner.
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
