#include "shared/content/craft/canvas.hpp"
#include "shared/content/people/body.hpp"
#include "shared/content/people/curve.hpp"

namespace footfall::content {
namespace {

// z, front x, back x, half width, squareness.
constexpr std::array<TableRow<5>, 13> skull_profile{{{1.49F, 0.040F, -0.068F, 0.055F, 2},
                                                     {1.508F, 0.047F, -0.065F, 0.054F, 2},
                                                     {1.516F, 0.078F, -0.064F, 0.055F, 1.55F},
                                                     {1.526F, 0.094F, -0.064F, 0.058F, 1.65F},
                                                     {1.545F, 0.096F, -0.066F, 0.064F, 1.85F},
                                                     {1.57F, 0.098F, -0.071F, 0.069F, 2.05F},
                                                     {1.60F, 0.096F, -0.083F, 0.073F, 2.35F},
                                                     {1.635F, 0.094F, -0.095F, 0.075F, 2.5F},
                                                     {1.66F, 0.097F, -0.098F, 0.076F, 2.4F},
                                                     {1.69F, 0.090F, -0.094F, 0.072F, 2.3F},
                                                     {1.715F, 0.071F, -0.079F, 0.060F, 2.15F},
                                                     {1.733F, 0.040F, -0.052F, 0.039F, 2},
                                                     {crown_z, 0.002F, -0.014F, 0.008F, 2}}};

constexpr float mouth_z = 1.566F;
constexpr float nose_tip_z = 1.597F;
constexpr float eye_z = 1.635F;
constexpr float eye_y = 0.031F;

constexpr std::array heights{1.495F,  1.508F, 1.516F, 1.526F, 1.54F,      1.553F, 1.561F,
                             mouth_z, 1.571F, 1.579F, 1.588F, nose_tip_z, 1.61F,  1.623F,
                             eye_z,   1.647F, 1.66F,  1.68F,  1.70F,      1.718F, 1.733F};
// Of the left half, in degrees from the front: close together where the features are.
constexpr std::array<float, 14> column_degrees{0, 5.5F, 12, 19, 27, 36, 47, 60, 76, 94, 114, 136, 158, 180};
constexpr size_t columns = 2 * (column_degrees.size() - 1);

// z, how far the nose stands out, its half width.
constexpr std::array<TableRow<3>, 5> nose_profile{{{1.579F, 0, 0.016F},
                                                   {1.588F, 0.012F, 0.017F},
                                                   {nose_tip_z, 0.023F, 0.015F},
                                                   {1.623F, 0.011F, 0.009F},
                                                   {1.645F, 0.001F, 0.008F}}};

float lips(const Figure& figure, float y, float z) {
    return bump(z, mouth_z, 0.008F) * ramp(y / figure.face.mouth, 0.031F, 0.014F);
}

// How far the face stands out from the skull.
float features(const Figure& figure, float y, float z) {
    const TableRow<3> nose = curve(nose_profile, z);
    const float socket = bump(y, eye_y, 0.018F) * bump(z, eye_z, 0.013F);
    const float cheek = bump(y, 0.046F, 0.02F) * bump(z, 1.603F, 0.02F);
    const float mouth = 0.0065F * lips(figure, y, z) * (1 - 0.6F * bump(z, mouth_z, 0.002F));
    return figure.by_sex(0.85F, 1) * figure.face.nose * nose[1] * bump(y, 0, nose[2]) - 0.007F * socket +
           0.003F * cheek + mouth - 0.003F * bump(z, 1.551F, 0.006F) * bump(y, 0, 0.025F);
}

// From 0 on the face to 1 on the throat. The jaw's edge rises from the chin to the ear.
float under_jaw(vec3 position) {
    const float edge_z = 1.515F + 0.028F * ramp(position.x, 0.09F, 0.01F) + 0.04F * ramp(position.x, 0.025F, -0.02F);
    return ramp(position.z, edge_z + 0.006F, edge_z - 0.014F) * ramp(position.x, -0.045F, -0.015F);
}

vec3 head_point(const Figure& figure, float angle, float z) {
    vec3 position(skull_at(figure, z).at(angle), z);
    position.y *= 1 - 0.1F * under_jaw(position) * ramp(z, 1.5F, 1.53F);
    if (std::cos(angle) > 0) position.x += features(figure, std::abs(position.y), z);
    return position;
}

// Skin is redder on the lips and cheeks, and darker where little light gets.
vec3 complexion(const Figure& figure, vec3 position) {
    const float y = std::abs(position.y);
    const float z = position.z;
    vec3 shade(1 - 0.13F * under_jaw(position));
    if (position.x < 0.02F) return shade;
    const auto touch = [&](vec3 colour, float share) { shade *= glm::mix(vec3(1), colour, share); };
    touch(figure.sex == Sex::female && !figure.is_child() ? vec3(0.92F, 0.62F, 0.66F) : vec3(0.92F, 0.74F, 0.75F),
          lips(figure, y, z));
    touch(vec3(0.6F), bump(z, mouth_z, 0.002F) * ramp(y / figure.face.mouth, 0.032F, 0.02F));
    touch({0.76F, 0.72F, 0.73F}, bump(y, eye_y - 0.003F, 0.02F) * bump(z, eye_z + 0.002F, 0.012F));
    touch(vec3(0.7F), bump(y, 0.008F, 0.01F) * bump(z, 1.587F, 0.004F));
    touch({1, 0.91F, 0.9F}, bump(y, 0.045F, 0.022F) * bump(z, 1.6F, 0.02F));
    return shade;
}

// From 0 to 1, where a man's beard grows.
float whiskers(const Figure& figure, vec3 position) {
    const float y = std::abs(position.y);
    const float upper_edge_z = 1.585F - 0.012F * bump(y, 0.045F, 0.012F) + 0.04F * ramp(y, 0.056F, 0.072F);
    return ramp(position.z, upper_edge_z + 0.008F, upper_edge_z - 0.008F) * ramp(position.x, -0.012F, 0.015F) *
           (1 - under_jaw(position)) * ramp(lips(figure, y, position.z), 0.7F, 0.1F);
}

Vertex head_vertex(const Figure& figure, size_t column, float z) {
    const bool left = column < column_degrees.size();
    const float facial = glm::radians(left ? column_degrees[column] : 360 - column_degrees[columns - column]);
    const float angle = glm::mix(turn_of(column, columns), facial, ramp(z, 1.48F, 1.53F));
    const vec3 position = head_point(figure, angle, z);
    // The jaw turns with the head, though it is level with the neck behind it.
    const float with_head = ramp(z + 0.4F * std::max(position.x, 0.0F), 1.5F, 1.56F);
    const bool hairy = z > hairline_z(figure, angle) + 0.02F;
    const float shaven = figure.is_child() ? 0 : figure.by_sex(0, 0.1F);
    const float stubble =
        (figure.beard ? (figure.complexion == Complexion::light ? 0.66F : 0.58F) : shaven) * whiskers(figure, position);
    return {position,
            Hold(bone::neck).towards(bone::head, with_head),
            complexion(figure, position) * (1.0F - stubble * vec3(1.02F, 1, 0.98F)),
            {hairy ? Tint::hair : Tint::skin}};
}

// A small shape that lies on the face. Its outline is (y, z), anticlockwise from the front, about `centre`.
void mark(Sculpt& sculpt, const Figure& figure, vec2 centre, std::initializer_list<vec2> outline, float lift_m,
          const Dye& dye) {
    const auto on_face = [&](vec2 at) {
        const float angle = std::asin(at.x / skull_at(figure, at.y).half_width);
        return Vertex{head_point(figure, angle, at.y) + vec3(lift_m, 0, 0), bone::head};
    };
    const Ring ring =
        sculpt.ring(outline.size(), [&](size_t i) { return on_face(centre + outline.begin()[i] / 1000.0F); });
    sculpt.cap(ring, on_face(centre), dye);
}

void build_eye_and_ear(Sculpt& sculpt, const Figure& figure) {
    const vec2 eye(eye_y * figure.face.eye_spacing, eye_z);
    const float lash = figure.by_sex(6.4F, 5.4F);
    mark(sculpt, figure, eye, {{-14, -1}, {0, -3}, {15, 0}, {7, lash - 0.5F}, {-5, lash}}, 0.0014F,
         {Tint::none, rgb(0x33241f)});
    mark(sculpt, figure, eye, {{-12, -1}, {-4, -4}, {6, -3.8F}, {12, -0.5F}, {6, 3.4F}, {-5, 3.8F}}, 0.002F,
         {Tint::none, rgb(0xc4bab2)});
    mark(sculpt, figure, eye, {{-5.6F, 0}, {-3, -4}, {3, -4}, {5.6F, 0}, {4, 4.2F}, {-4, 4.2F}}, 0.0028F,
         {Tint::none, rgb(0x33271f)});
    const float brow = figure.by_sex(1.9F, 3) * figure.face.brows;
    mark(sculpt, figure, eye + vec2(0.002F, figure.by_sex(0.019F, 0.017F)),
         {{-20, -2 - brow}, {4, 0.5F - brow}, {21, -4}, {7, 1 + brow}, {-19, brow - 1.5F}}, 0.002F,
         {Tint::hair, vec3(0.85F)});
    const float y = skull_at(figure, 1.62F).half_width;
    sculpt.tube(std::array{vec4(-0.006F, y - 0.002F, 1.594F, 0.008F), vec4(-0.012F, y + 0.003F, 1.615F, 0.015F),
                           vec4(-0.016F, y + 0.006F, 1.636F, 0.014F)},
                6, bone::head, {Tint::skin, {0.96F, 0.88F, 0.87F}}, 0.45F);
}

// The left half of the frame.
void build_glasses(Sculpt& sculpt, const Figure& figure) {
    const Dye frame{Tint::none, rgb(0x2b2420)};
    const float x = skull_at(figure, eye_z).front_x + 0.011F;
    const auto rim = [&](vec2 radii) {
        return sculpt.ring(8, [&](size_t i) {
            const float angle = turn_of(2 * i + 1, 16);
            const float y = 0.033F + radii.x * std::cos(angle);
            return Vertex{{x - 3.5F * y * y, y, eye_z - 0.002F + radii.y * std::sin(angle)}, bone::head};
        });
    };
    const Ring outer = rim({0.03F, 0.0205F});
    sculpt.bridge(outer, rim({0.026F, 0.0165F}), frame);
    const float z = eye_z + 0.006F;
    sculpt.tube(std::array{vec4(x - 0.013F, 0.061F, z, 0.0025F), vec4(0.05F, 0.075F, z, 0.0025F),
                           vec4(-0.008F, 0.08F, z, 0.002F)},
                4, bone::head, frame);
    sculpt.tube(std::array{vec4(x + 0.002F, 0, z, 0.002F), vec4(x, 0.008F, z, 0.002F)}, 3, bone::head, frame);
}

}  // namespace

Section skull_at(const Figure& figure, float z) {
    const auto [at, front, back, half, squareness] = curve(skull_profile, z);
    const float low = ramp(z, 1.61F, 1.52F);
    const float girth = figure.by_sex(0.98F - 0.14F * low, 1) + (0.05F * figure.build + figure.face.jaw - 1) * low;
    return {front * figure.by_sex(0.96F - 0.07F * ramp(z, 1.57F, 1.52F), 1), back * girth, half * girth, squareness,
            -0.008F};
}

void build_head(Sculpt& sculpt, const Figure& figure, const Ring& neckline) {
    Ring last = neckline;
    for (const float z : heights) {
        const Ring next = sculpt.ring(columns, [&](size_t column) { return head_vertex(figure, column, z); });
        sculpt.bridge(last, next, last == neckline ? std::optional(Dye{Tint::skin}) : std::nullopt);
        last = next;
    }
    sculpt.cap(last, head_vertex(figure, 0, crown_z), std::nullopt);
    sculpt.on_both_sides([&] {
        build_eye_and_ear(sculpt, figure);
        if (figure.glasses) build_glasses(sculpt, figure);
    });
}

}  // namespace footfall::content
