// The share of ambient light that gets past a person to the floor.
in vec2 from_centre;

layout(location = 0) out vec4 openness;

void main() {
    float nearness = max(1.0 - dot(from_centre, from_centre), 0.0);
    float squared = nearness * nearness;
    openness = vec4(1.0 - 0.2 * squared - 0.36 * squared * squared * squared);
}
