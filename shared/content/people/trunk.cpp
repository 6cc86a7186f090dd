#include "shared/content/people/body.hpp"
#include "shared/content/people/curve.hpp"

namespace footfall::content {
namespace {

// z, front x, back x, half width. Breadths and depths follow the ANSUR II survey, a little slimmer.
using Profile = std::array<TableRow<4>, 13>;
constexpr Profile male_profile{{{0.84F, 0.080F, -0.100F, 0.170F},
                                {0.90F, 0.094F, -0.124F, 0.173F},
                                {0.96F, 0.100F, -0.118F, 0.167F},
                                {1.02F, 0.103F, -0.101F, 0.157F},
                                {1.10F, 0.106F, -0.092F, 0.151F},
                                {1.20F, 0.113F, -0.104F, 0.155F},
                                {1.29F, 0.119F, -0.119F, 0.164F},
                                {1.335F, 0.112F, -0.123F, 0.168F},
                                {1.38F, 0.095F, -0.120F, 0.174F},
                                {1.425F, 0.070F, -0.108F, 0.176F},
                                {1.455F, 0.052F, -0.095F, 0.132F},
                                {1.478F, 0.044F, -0.082F, 0.080F},
                                {1.49F, 0.042F, -0.074F, 0.062F}}};
constexpr Profile female_profile{{{0.84F, 0.078F, -0.104F, 0.180F},
                                  {0.90F, 0.088F, -0.132F, 0.184F},
                                  {0.96F, 0.094F, -0.126F, 0.175F},
                                  {1.02F, 0.094F, -0.102F, 0.156F},
                                  {1.10F, 0.090F, -0.078F, 0.130F},
                                  {1.20F, 0.096F, -0.086F, 0.134F},
                                  {1.29F, 0.100F, -0.101F, 0.146F},
                                  {1.335F, 0.094F, -0.106F, 0.149F},
                                  {1.38F, 0.078F, -0.105F, 0.153F},
                                  {1.425F, 0.056F, -0.096F, 0.155F},
                                  {1.455F, 0.042F, -0.084F, 0.112F},
                                  {1.478F, 0.036F, -0.073F, 0.067F},
                                  {1.49F, 0.035F, -0.067F, 0.054F}}};

constexpr std::array heights{1.49F, 1.474F, 1.455F, 1.425F, 1.38F, 1.335F, 1.29F, 1.255F,
                             1.22F, 1.17F,  1.12F,  1.07F,  1.02F, 0.96F,  0.91F, 0.86F};
constexpr size_t columns = 24;
// The hole for the left arm, in rings from the top and in columns from the front.
constexpr size_t shoulder_ring = 3;
constexpr size_t armpit_ring = 6;
constexpr size_t arm_front = 4;
constexpr size_t arm_back = 8;

// How many columns lie between this quad and the middle of the front.
size_t from_front(size_t column) {
    return std::min(column, columns - 1 - column);
}

// From the top of the shoulder, forwards.
Ring arm_hole(const std::vector<Ring>& rings, bool right) {
    Ring hole;
    const auto take = [&](size_t ring, size_t column) {
        hole.push_back(rings[ring][right ? columns - column : column]);
    };
    constexpr size_t middle = (arm_front + arm_back) / 2;
    for (size_t column = middle; column > arm_front; --column) take(shoulder_ring, column);
    for (size_t ring = shoulder_ring; ring < armpit_ring; ++ring) take(ring, arm_front);
    for (size_t column = arm_front; column < arm_back; ++column) take(armpit_ring, column);
    for (size_t ring = armpit_ring; ring > shoulder_ring; --ring) take(ring, arm_back);
    for (size_t column = arm_back; column > middle; --column) take(shoulder_ring, column);
    return hole;
}

// From the middle of the back, round the hip and back between the legs.
Ring leg_hole(const Ring& lowest, const Ring& crotch, bool right) {
    Ring hole;
    for (size_t i = 0; i <= columns / 2; ++i)
        hole.push_back(lowest[(right ? columns / 2 + i : columns / 2 - i) % columns]);
    hole.insert(hole.end(), crotch.begin(), crotch.end());
    return hole;
}

}  // namespace

vec3 Trunk::point(float angle, float z, float ease_m) const {
    auto [at, front, back, half] =
        curve(figure_.sex == Sex::female && !figure_.is_child() ? female_profile : male_profile, z);
    if (figure_.is_child()) half *= 0.95F - 0.05F * ramp(z, 1.1F, 1.35F) * ramp(z, 1.49F, 1.44F);
    const float below_neck = ramp(z, 1.49F, 1.4F);
    const float belly = figure_.build * bump(z, 1.07F, 0.17F);
    // Cloth rests on the shoulders, and hangs past the small of the back.
    const float ease = ease_m * (0.35F + 0.65F * ramp(z, 1.45F, 1.3F));
    const float hang = std::max(ease_m, 0.0F) * bump(z, 1.1F, 0.09F);
    const float girth = ease + 0.008F * figure_.build * below_neck;
    front += girth + figure_.by_sex(0.016F, 0.034F) * belly + 0.3F * hang;
    back -= girth + 0.006F * belly + 0.7F * hang;
    half += girth * (0.3F + 0.7F * ramp(z, 1.33F, 1.15F)) + 0.018F * belly + 0.5F * hang;
    vec3 position(Section{front, back, half, 2 + 0.45F * below_neck, -0.012F}.at(angle), z);
    const float ahead = std::cos(angle);
    if (ahead > 0 && !figure_.is_child()) {
        const float bust =
            bump(z, 1.275F, z > 1.275F ? 0.065F : 0.045F + 2 * ease_m) * bump(std::abs(position.y), 0.06F, 0.075F);
        position.x += figure_.by_sex(0.036F + 0.008F * figure_.build, 0.003F) * bust;
    }
    // The neckline dips in front.
    position.z -= 0.017F * (ahead + 0.6F) * ramp(z, 1.4F, 1.49F);
    return position;
}

Hold Trunk::hold_at(vec3 position) {
    const float z = position.z;
    const auto sided = [&](uint8_t left) {
        return Hold(bone::on_right(left)).towards(left, ramp(position.y, -0.04F, 0.04F));
    };
    const float on_shoulder = ramp(z, 1.27F, 1.38F);
    return Hold(bone::hips)
        .towards(bone::spine, ramp(z, 0.98F, 1.12F))
        .towards(bone::chest, ramp(z, 1.13F, 1.29F))
        .towards(sided(bone::collar), on_shoulder * ramp(std::abs(position.y), 0.06F, 0.16F))
        .towards(sided(bone::arm), 0.25F * on_shoulder * ramp(std::abs(position.y), 0.11F, 0.18F))
        .towards(sided(bone::thigh), 0.55F * ramp(z, 0.99F, 0.82F));
}

Vertex Trunk::on_top(float angle, float z, float lift_m) const {
    vec3 position = point(angle, z, outfit_.trunk[0].ease_m);
    position += lift_m * glm::normalize(vec3(std::cos(angle), std::sin(angle), 1.5F * ramp(z, 1.36F, 1.46F)));
    return {position, hold_at(position), vec3(1), {}, uv_on(Panel::trunk, angle, z)};
}

float Trunk::opening_degrees(float z) const {
    return figure_.top == Top::coat ? 1 + 25 * ramp(z, 1.15F, 1.5F) : 11 + 15 * ramp(z, 1.2F, 1.5F);
}

// The columns beside the middle follow the edges of an open jacket.
float Trunk::column_angle(size_t column, float z) const {
    if (!figure_.open_front() || (column != 1 && column != columns - 1)) return turn_of(column, columns);
    return glm::radians(column == 1 ? opening_degrees(z) : -opening_degrees(z));
}

Vertex Trunk::vertex(size_t column, const Station& station) const {
    const float angle = column_angle(column, station.z);
    const Cover& cover = *station.cover;
    const bool in_opening = figure_.top == Top::jacket && column == 0;
    const float fold = fold_at(point(angle, station.z, 0)) * ramp(station.z, 1.42F, 1.2F);
    const vec3 position =
        point(angle, station.z, in_opening ? (outfit_.skirt ? 0.011F : 0.004F) : cover.ease_m + cover.folds_m * fold);
    const float under_arm = bump(station.z, 1.25F, 0.1F) * std::pow(std::abs(std::sin(angle)), 8.0F);
    return {position,
            hold_at(position),
            vec3(station.shade * (0.95F + 13 * cover.folds_m * fold - 0.2F * under_arm)),
            {},
            uv_on(Panel::trunk, angle, station.z)};
}

Dye Trunk::dye(size_t column, const Station& lower) const {
    if (lower.cover == outfit_.trunk.data()) {
        if (figure_.open_front() && from_front(column) == 0 && (figure_.top == Top::jacket || lower.z > 1.15F))
            return {Tint::undershirt};
        if (figure_.scooped_neck() && lower.z > 1.46F) return {Tint::skin};
    }
    return lower.dye_above;
}

Ring Trunk::build(Sculpt& sculpt) const {
    std::vector<Ring> rings;
    for (const Station& station : stations(heights, outfit_.trunk)) {
        rings.push_back(sculpt.ring(columns, [&](size_t column) { return vertex(column, station); }));
        const size_t lower = rings.size() - 1;
        for (size_t column = 0; lower > 0 && column < columns; ++column) {
            const bool in_arm_hole = lower > shoulder_ring && lower <= armpit_ring && from_front(column) >= arm_front &&
                                     from_front(column) < arm_back;
            if (!in_arm_hole) sculpt.quad(rings[lower], rings[lower - 1], column, dye(column, station));
        }
    }
    const Ring crotch = sculpt.ring(3, [](size_t i) {
        const vec3 position(0.045F - 0.053F * static_cast<float>(i), 0, i == 1 ? 0.812F : 0.822F);
        return Vertex{position, hold_at(position), vec3(0.75F), {}, uv_on(Panel::limb, pi / 2, position.z)};
    });
    sculpt.on_both_sides([&] {
        build_arm(sculpt, figure_, outfit_, arm_hole(rings, sculpt.mirrored()));
        build_leg(sculpt, figure_, outfit_, leg_hole(rings.back(), crotch, sculpt.mirrored()));
    });
    return rings.front();
}

}  // namespace footfall::content
