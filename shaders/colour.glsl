float luminance(vec3 colour) {
    return dot(colour, vec3(0.2126, 0.7152, 0.0722));
}

// A cubic within 0.002 of the sRGB curve.
vec3 from_srgb(vec3 encoded) {
    return encoded * (encoded * (encoded * 0.305306 + 0.682171) + 0.012523);
}

vec3 to_srgb(vec3 colour) {
    return mix(1.055 * pow(colour, vec3(1.0 / 2.4)) - 0.055, 12.92 * colour, lessThan(colour, vec3(0.0031308)));
}
