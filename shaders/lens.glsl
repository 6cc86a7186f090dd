#pragma option FISHEYE

uniform float focal_px;
uniform vec3 radial;
uniform vec2 tangential;
uniform float trusted_radius;

// scene::Optics::project, in pixels from the image's centre. It is homogeneous, so that a pinhole's triangles can be
// clipped where they pass the camera.
vec3 through_lens(vec3 point) {
    float aside = max(length(point.xy), 1e-9);
#if FISHEYE
    return vec3(focal_px * atan(aside, point.z) * point.xy / aside, 1.0);
#else
    float divisor = max(point.z, aside / trusted_radius);
    vec2 p = point.xy / divisor;
    float r2 = dot(p, p);
    vec2 distorted = p * (1.0 + r2 * (radial.x + r2 * (radial.y + r2 * radial.z))) + 2.0 * tangential * p.x * p.y +
                     tangential.yx * (r2 + 2.0 * p * p);
    return vec3(focal_px * distorted * divisor, point.z);
#endif
}
