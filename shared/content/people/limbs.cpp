#include "shared/content/craft/canvas.hpp"
#include "shared/content/people/body.hpp"
#include "shared/content/people/curve.hpp"

namespace footfall::content {
namespace {

constexpr Dye skin{Tint::skin};

// z, radius along X, radius along Y, how far the centre lies outside the bones, tilt in degrees. Towards the shoulder
// the rings tilt up to meet the hole in the trunk. The lowest are the palm.
constexpr std::array<TableRow<5>, 11> arm_profile{{{0.775F, 0.041F, 0.012F, -0.002F, 0},
                                                   {0.82F, 0.040F, 0.018F, 0.001F, 0},
                                                   {0.865F, 0.028F, 0.020F, 0, 0},
                                                   {0.93F, 0.030F, 0.026F, 0, 0},
                                                   {1.04F, 0.043F, 0.040F, 0, 0},
                                                   {1.11F, 0.040F, 0.039F, 0, 0},
                                                   {1.15F, 0.043F, 0.039F, 0, 0},
                                                   {1.22F, 0.051F, 0.043F, 0.002F, 4},
                                                   {1.28F, 0.054F, 0.048F, 0.006F, 19},
                                                   {1.325F, 0.058F, 0.055F, 0.006F, 36},
                                                   {1.358F, 0.061F, 0.056F, -0.001F, 60}}};
constexpr std::array arm_heights{1.358F, 1.325F, 1.28F, 1.22F,  1.155F, 1.11F,
                                 1.065F, 1.0F,   0.93F, 0.865F, 0.82F,  0.775F};

// z, centre x, radius along X, radius along Y.
constexpr std::array<TableRow<4>, 9> leg_profile{{{0.075F, -0.012F, 0.034F, 0.029F},
                                                  {0.15F, -0.014F, 0.033F, 0.029F},
                                                  {0.27F, -0.014F, 0.047F, 0.044F},
                                                  {0.37F, -0.014F, 0.060F, 0.055F},
                                                  {0.45F, -0.001F, 0.053F, 0.050F},
                                                  {0.51F, 0.009F, 0.056F, 0.052F},
                                                  {0.60F, 0.006F, 0.069F, 0.063F},
                                                  {0.71F, 0.002F, 0.084F, 0.076F},
                                                  {0.80F, -0.004F, 0.091F, 0.081F}}};
constexpr std::array leg_heights{0.795F, 0.73F, 0.66F, 0.59F, 0.54F, 0.5F,  0.455F,
                                 0.39F,  0.32F, 0.24F, 0.17F, 0.12F, 0.075F};

vec2 covered(vec2 radii, const Cover& cover) {
    return glm::max(radii + cover.ease_m, vec2(1, 0.92F) * cover.least_radius_m);
}

// `offset` leads from the limb's centre line to the smooth surface.
Vertex creased(vec3 centre, vec3 offset, const Station& station, const Hold& hold, float looseness, float shade) {
    const float depth_m = station.cover->folds_m * looseness * fold_at(centre + offset);
    return {centre + offset + glm::normalize(offset) * depth_m,
            hold,
            vec3(station.shade * shade * (0.95F + 15 * depth_m)),
            {},
            uv_on(Panel::limb, std::acos(glm::clamp(glm::normalize(offset).x, -1.0F, 1.0F)), station.z)};
}

void build_fingers(Sculpt& sculpt, vec3 wrist, float size) {
    const auto at = [&](float x, float y, float z, float radius) {
        return vec4(wrist + vec3(x * size, y, z), radius * size);
    };
    // From the index finger back, each a little more curled, as in a hand that hangs loose.
    for (const vec3 finger : {vec3(0.029F, 0.078F, 0.3F), vec3(0.01F, 0.085F, 0.4F), vec3(-0.01F, 0.079F, 0.48F),
                              vec3(-0.029F, 0.064F, 0.55F)}) {
        const float x = finger.x;
        const float length = finger.y * size;
        const float curl = finger.z * length;
        sculpt.tube(std::array{at(x, 0, -0.08F, 0.0115F), at(x, -0.3F * curl, -0.09F - 0.5F * length, 0.0105F),
                               at(0.9F * x, -curl, -0.09F - 0.85F * length, 0.008F)},
                    5, bone::hand, skin);
    }
    sculpt.tube(std::array{at(0.016F, -0.004F, -0.022F, 0.017F), at(0.042F, -0.016F, -0.066F, 0.0125F),
                           at(0.048F, -0.024F, -0.108F, 0.009F)},
                5, bone::hand, skin);
}

void build_shoe(Sculpt& sculpt, const Figure& figure, vec3 ankle) {
    // How far ahead of the ankle, half width, top, and how far the sole is off the ground.
    constexpr std::array<vec4, 10> sections{{{-0.072F, 0.0003F, 0.07F, 0.005F},
                                             {-0.068F, 0.02F, 0.08F, 0.004F},
                                             {heel_ahead_m, 0.034F, 0.095F, 0},
                                             {0, 0.04F, 0.1F, 0},
                                             {0.045F, 0.042F, 0.1F, 0},
                                             {0.09F, 0.047F, 0.073F, 0},
                                             {ball_ahead_m, 0.049F, 0.057F, 0},
                                             {0.175F, 0.04F, 0.048F, 0.003F},
                                             {0.197F, 0.023F, 0.038F, 0.008F},
                                             {0.203F, 0.0003F, 0.028F, 0.008F}}};
    // Anticlockwise as seen from the toe: y as a share of the half width, and z as a share of the upper's height.
    constexpr std::array<vec2, 9> outline{{{1, -1},
                                           {1.02F, 0},
                                           {0.92F, 0.5F},
                                           {0.55F, 0.92F},
                                           {0, 1.02F},
                                           {-0.55F, 0.92F},
                                           {-0.92F, 0.5F},
                                           {-1.02F, 0},
                                           {-1, -1}}};
    constexpr float sole_m = 0.02F;
    const bool trainers = figure.top == Top::tee || figure.top == Top::hoodie || figure.top == Top::jumper;
    const Dye sole{Tint::none, trainers ? rgb(0xcfccc4) : rgb(0x2a2522)};
    const Dye upper{Tint::shoes};
    Ring last;
    for (const vec4& section : sections) {
        const float x = section.x - figure.by_sex(0.3F, 0.1F) * std::max(section.x - ball_ahead_m, 0.0F);
        const Hold hold = Hold(bone::foot).towards(bone::toes, ramp(x, ball_ahead_m - 0.03F, ball_ahead_m + 0.03F));
        const Ring next = sculpt.ring(outline.size(), [&](size_t i) {
            const float welt_z = section.w + sole_m;
            const float z =
                welt_z + outline[i].y * (outline[i].y < 0 ? sole_m : section.z * figure.by_sex(0.9F, 1) - welt_z);
            return Vertex{{ankle.x + x, ankle.y + outline[i].x * section.y * figure.by_sex(0.88F, 1), z}, hold};
        });
        if (last.empty()) sculpt.cap({next.rbegin(), next.rend()}, {{ankle.x + x, ankle.y, 0.035F}, hold}, upper);
        for (size_t i = 0; !last.empty() && i < outline.size(); ++i)
            sculpt.quad(last, next, i, i == 0 || i >= 7 ? sole : upper);
        if (&section == &sections.back()) sculpt.cap(next, {{ankle.x + x, ankle.y, 0.023F}, hold}, upper);
        last = next;
    }
}

}  // namespace

void build_arm(Sculpt& sculpt, const Figure& figure, const Outfit& outfit, Ring hole) {
    const Skeleton joints = frame_of(figure);
    const vec3 shoulder = joints[bone::arm];
    const vec3 elbow = joints[bone::forearm];
    const vec3 wrist = joints[bone::hand];
    Ring last = std::move(hole);
    for (const Station& station : stations(arm_heights, outfit.arm)) {
        const float z = station.z;
        const TableRow<5> row = curve(arm_profile, z);
        const vec3 end = z > elbow.z ? shoulder : wrist;
        const vec3 centre = glm::mix(elbow, end, (z - elbow.z) / (end.z - elbow.z)) + vec3(0, row[3], 0);
        const float girth = figure.by_sex(0.85F, 1) + 0.08F * figure.build * ramp(z, 0.85F, 1.1F);
        const float at_shoulder = ramp(z, 1.28F, 1.36F);
        const vec2 bare = vec2(row[1], row[2]) * glm::mix(girth, figure.by_sex(0.92F, 1), at_shoulder);
        const vec2 radii = glm::mix(covered(bare, *station.cover), bare, 0.5F * at_shoulder);
        const vec3 outward(0, std::cos(glm::radians(row[4])), std::sin(glm::radians(row[4])));
        const Hold hold = Hold(bone::arm)
                              .towards(bone::collar, 0.35F * at_shoulder)
                              .towards(bone::forearm, ramp(z, elbow.z + 0.05F, elbow.z - 0.05F))
                              .towards(bone::hand, ramp(z, wrist.z + 0.025F, wrist.z - 0.025F));
        const Ring next = sculpt.ring(last.size(), [&](size_t i) {
            const float angle = turn_of(i, last.size());
            const vec3 offset = outward * radii.y * std::cos(angle) + vec3(radii.x * std::sin(angle), 0, 0);
            const float in_armpit = ramp(z, 1.15F, 1.3F) * ramp(std::cos(angle), -0.3F, -1);
            return creased(centre, offset, station, hold, 1 - at_shoulder, 1 - 0.2F * in_armpit);
        });
        sculpt.bridge(last, next, station.dye_above);
        last = next;
    }
    sculpt.cap(last, {{wrist.x, wrist.y, arm_heights.back() - 0.006F}, bone::hand}, skin);
    sculpt.relax(shoulder + vec3(0, -0.03F, -0.06F), 0.09F);
    build_fingers(sculpt, wrist + vec3(0.005F, 0.006F, 0), figure.by_sex(0.86F, 1));
}

void build_leg(Sculpt& sculpt, const Figure& figure, const Outfit& outfit, Ring hole) {
    const Skeleton joints = frame_of(figure);
    const float knee_z = joints[bone::shin].z;
    const vec3 ankle = joints[bone::foot];
    Ring last = std::move(hole);
    for (const Station& station : stations(leg_heights, outfit.leg)) {
        const float z = station.z;
        const TableRow<4> row = curve(leg_profile, z);
        const float on_thigh = ramp(z, 0.45F, 0.8F);
        const float girth = figure.by_sex(0.93F + 0.11F * on_thigh, 1) + figure.build * (0.04F + 0.04F * on_thigh);
        const vec2 radii = covered(vec2(row[2], row[3]) * girth, *station.cover);
        const vec3 centre(row[1], ankle.y + figure.by_sex(0.004F, -0.002F) * on_thigh, z);
        const Hold hold = Hold(bone::thigh)
                              .towards(bone::hips, 0.25F * ramp(z, 0.7F, 0.84F))
                              .towards(bone::shin, ramp(z, knee_z + 0.06F, knee_z - 0.06F))
                              .towards(bone::foot, 0.8F * ramp(z, 0.15F, 0.06F));
        const Ring next = sculpt.ring(last.size(), [&](size_t i) {
            const float angle = 1.25F * pi - turn_of(i, last.size());
            const vec3 offset(radii * vec2(std::cos(angle), std::sin(angle)), 0);
            const float looseness = 0.6F + 0.7F * bump(z, knee_z, 0.08F) + 0.8F * bump(z, 0.14F, 0.06F);
            return creased(centre, offset, station, hold, looseness,
                           1 - 0.15F * on_thigh * ramp(std::sin(angle), -0.3F, -1));
        });
        sculpt.bridge(last, next, station.dye_above);
        last = next;
    }
    sculpt.cap(last, {ankle, bone::foot}, outfit.leg.back().dye);
    build_shoe(sculpt, figure, ankle);
}

}  // namespace footfall::content
