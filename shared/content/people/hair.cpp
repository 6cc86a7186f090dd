#include "shared/content/craft/canvas.hpp"
#include "shared/content/people/body.hpp"
#include "shared/content/people/curve.hpp"

namespace footfall::content {
namespace {

// Degrees from the front, and the z at which the hair ends there.
using Hairline = std::array<TableRow<2>, 9>;
constexpr Hairline round_the_ears{{{0, 1.694F},
                                   {36, 1.695F},
                                   {58, 1.668F},
                                   {72, 1.625F},
                                   {82, 1.62F},
                                   {92, 1.645F},
                                   {106, 1.635F},
                                   {128, 1.58F},
                                   {180, 1.562F}}};
constexpr Hairline high_brow{{{0, 1.722F},
                              {36, 1.728F},
                              {58, 1.69F},
                              {72, 1.635F},
                              {82, 1.625F},
                              {92, 1.645F},
                              {106, 1.635F},
                              {128, 1.585F},
                              {180, 1.57F}}};
constexpr Hairline tied_back{{{0, 1.698F},
                              {30, 1.69F},
                              {55, 1.665F},
                              {72, 1.64F},
                              {82, 1.632F},
                              {92, 1.64F},
                              {106, 1.63F},
                              {128, 1.588F},
                              {180, 1.575F}}};
constexpr Hairline to_the_jaw{{{0, 1.668F},
                               {24, 1.666F},
                               {44, 1.655F},
                               {56, 1.6F},
                               {66, 1.545F},
                               {90, 1.535F},
                               {110, 1.533F},
                               {140, 1.535F},
                               {180, 1.538F}}};
constexpr Hairline to_the_back{{{0, 1.7F},
                                {24, 1.686F},
                                {44, 1.655F},
                                {56, 1.59F},
                                {66, 1.5F},
                                {90, 1.475F},
                                {112, 1.46F},
                                {140, 1.385F},
                                {180, 1.365F}}};

constexpr std::array heights{1.735F, 1.722F, 1.703F, 1.68F, 1.655F, 1.625F, 1.59F, 1.55F, 1.5F, 1.45F, 1.4F, 1.36F};
constexpr size_t columns = 32;
constexpr float widest_z = 1.655F;
constexpr Dye hair{Tint::hair};
constexpr Dye cloth{Tint::accessory};

struct Cut {
    const Hairline& hairline;
    float top_m;  // Its thickness there.
    float sides_m;
    float unevenness_m;
    bool hangs = false;
};

Cut cut_of(Hair style) {
    switch (style) {
        case Hair::cropped:
            return {round_the_ears, 0.005F, 0.004F, 0.001F};
        case Hair::short_cut:
            return {round_the_ears, 0.016F, 0.008F, 0.006F};
        case Hair::receding:
            return {high_brow, 0.005F, 0.007F, 0.002F};
        case Hair::curly:
            return {tied_back, 0.025F, 0.02F, 0.005F};
        case Hair::bob:
            return {to_the_jaw, 0.012F, 0.016F, 0.003F, true};
        case Hair::long_loose:
            return {to_the_back, 0.011F, 0.014F, 0.003F, true};
        case Hair::ponytail:
        case Hair::bun:
            break;
    }
    return {tied_back, 0.01F, 0.007F, 0.002F};
}

vec3 off_skull(const Figure& figure, float angle, float z, float lift_m) {
    const vec3 position(skull_at(figure, z).at(angle), z);
    return position + lift_m * glm::normalize(position - vec3(-0.005F, 0, std::min(z, widest_z)));
}

Vertex hair_vertex(const Figure& figure, const Cut& cut, size_t column, float z) {
    const float angle = turn_of(column, columns);
    const float end_z = hairline_z(figure, angle);
    // Straight hair varies from lock to lock, and curls every way.
    const float lock = noise({static_cast<float>(column), z * (figure.hair == Hair::curly ? 45 : 9)}, columns);
    const float under_hat = figure.hat == Hat::none ? 0 : ramp(z, 1.63F, 1.66F);
    const float thickness =
        glm::mix(glm::mix(cut.sides_m, cut.top_m, ramp(z, 1.66F, 1.72F)) + cut.unevenness_m * lock, 0.003F, under_hat);
    const float lift =
        glm::mix(cut.hangs ? 0.003F : 0.0005F, thickness, ramp(z, end_z, end_z + (cut.hangs ? 0.016F : 0.03F)));
    vec3 position = off_skull(figure, angle, cut.hangs ? std::max(z, widest_z) : z, lift);
    if (cut.hangs && z < widest_z) {
        position.z = z;
        position.x -= 0.042F * ramp(z, 1.53F, 1.38F);  // Over the shoulder blades.
        position.y *= 1 + 0.16F * ramp(z, widest_z, 1.5F);
    }
    if (z <= end_z)
        position.z += (cut.hangs && z < 1.56F ? 0.014F : 0.003F) * noise({static_cast<float>(column), 40}, columns);
    return {position,
            Hold(bone::head).towards(bone::chest, ramp(z, 1.58F, 1.44F)),
            vec3((0.87F + 0.13F * lock) * (0.88F + 0.12F * ramp(z, 1.56F, 1.72F))),
            {},
            uv_on(Panel::hair, angle, z)};
}

void build_hat(Sculpt& sculpt, const Figure& figure) {
    constexpr size_t sides = 16;
    constexpr float band_z = 1.672F;
    // A beanie is pulled down over the back of the head.
    const auto ring_at = [&](float z, float lift_m, float shade = 1) {
        return sculpt.ring(sides, [&](size_t i) {
            const float angle = turn_of(i, sides);
            const float pull_m = figure.hat == Hat::beanie ? 0.026F * (1 - std::cos(angle)) * ramp(z, 1.74F, 1.68F) : 0;
            return Vertex{off_skull(figure, angle, z - pull_m, lift_m), bone::head, vec3(shade)};
        });
    };
    const auto brim = [&] {
        return sculpt.ring(sides, [&](size_t i) {
            const float angle = turn_of(i, sides);
            vec3 position = off_skull(figure, angle, band_z, 0.012F);
            position += figure.hat == Hat::brimmed ? vec3(0.048F * std::cos(angle), 0.045F * std::sin(angle), -0.012F)
                                                   : vec3(0.06F, 0, -2 * position.y * position.y - 0.002F) *
                                                         std::sqrt(ramp(std::cos(angle), 0.2F, 1));
            return Vertex{position, bone::head};
        });
    };
    const bool beanie = figure.hat == Hat::beanie;
    Ring last = ring_at(band_z, 0);
    for (const Ring& next : {beanie ? ring_at(band_z, 0.016F, 0.85F) : brim(),
                             beanie ? ring_at(1.698F, 0.018F, 0.85F) : ring_at(band_z + 0.008F, 0.011F, 0.8F),
                             ring_at(1.7F, 0.014F), ring_at(1.722F, 0.015F), ring_at(1.736F, 0.013F)}) {
        sculpt.bridge(last, next, cloth);
        last = next;
    }
    sculpt.cap(last, {{-0.005F, 0, crown_z + 0.013F}, bone::head}, cloth);
}

}  // namespace

float hairline_z(const Figure& figure, float angle) {
    return curve(cut_of(figure.hair).hairline, glm::degrees(std::acos(std::cos(angle))))[1];
}

void build_hair(Sculpt& sculpt, const Figure& figure) {
    const Cut cut = cut_of(figure.hair);
    Ring last(columns, sculpt.add({{-0.006F, 0, crown_z + (figure.hat == Hat::none ? cut.top_m : 0.003F)},
                                   bone::head,
                                   vec3(0.85F),
                                   {},
                                   uv_on(Panel::hair, pi / 2, crown_z)}));
    float last_z = crown_z;
    for (const float z : heights) {
        // A lock that has ended keeps its last vertex.
        Ring next = last;
        for (size_t column = 0; column < columns; ++column) {
            const float end_z = hairline_z(figure, turn_of(column, columns));
            if (end_z < last_z) next[column] = sculpt.add(hair_vertex(figure, cut, column, std::max(z, end_z)));
        }
        sculpt.bridge(next, last, hair);
        last = next;
        last_z = z;
    }
    if (cut.hangs)
        sculpt.cap(sculpt.crease({last.rbegin(), last.rend()}), {{-0.02F, 0, 1.64F}, bone::head, vec3(0.5F)}, hair);
    const Dye gathered{Tint::hair, vec3(0.85F)};
    if (figure.hair == Hair::ponytail) {
        sculpt.tube(std::array{vec4(-0.09F, 0, 1.675F, 0.018F), vec4(-0.118F, 0, 1.678F, 0.016F),
                               vec4(-0.138F, 0, 1.65F, 0.029F), vec4(-0.138F, 0, 1.59F, 0.033F),
                               vec4(-0.128F, 0, 1.53F, 0.025F), vec4(-0.128F, 0, 1.49F, 0.007F)},
                    8, bone::head, gathered);
    }
    if (figure.hair == Hair::bun) {
        sculpt.tube(std::array{vec4(-0.08F, 0, 1.69F, 0.026F), vec4(-0.102F, 0, 1.703F, 0.041F),
                               vec4(-0.124F, 0, 1.716F, 0.038F), vec4(-0.138F, 0, 1.724F, 0.02F)},
                    10, bone::head, gathered);
    }
    if (figure.hat != Hat::none) build_hat(sculpt, figure);
}

}  // namespace footfall::content
