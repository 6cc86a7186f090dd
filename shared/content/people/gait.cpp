// The feet are placed first and the legs reach for them, so a planted foot cannot slide.

#include "shared/content/people/gait.hpp"

#include "shared/content/people/curve.hpp"
#include "shared/content/people/sculpt.hpp"

namespace footfall::content {
namespace {

using glm::quat;

constexpr float toe_off = 0.6F;  // The share of a cycle, from heel strike, for which a foot is down.
constexpr float toe_out_degrees = 6;

// Phase, then in degrees: hip forward, knee bent, toes up, this hip higher, this hip forward, upper arm forward,
// elbow bent. Legs and pelvis follow OpenSim's reference for normal gait, and the arms one recorded adult. A row
// beyond each end makes the curves periodic.
constexpr std::array<TableRow<8>, 13> cycle{{{-0.1F, 25.2F, 14.4F, 1.2F, -0.4F, 1.6F, -12, 33},
                                             {0.0F, 24.6F, 3.9F, -1.7F, 0.5F, 2.7F, -14, 32},
                                             {0.1F, 21.8F, 16.4F, -2.5F, 3.4F, 2.4F, -13, 32},
                                             {0.2F, 11.9F, 13.9F, 3.9F, 3.6F, 2.2F, -9, 32},
                                             {0.3F, 0.3F, 6.6F, 6.8F, 1.0F, 1.2F, -2, 35},
                                             {0.4F, -10.1F, 2.4F, 9.6F, 0.4F, -1.6F, 3, 42},
                                             {0.5F, -16.6F, 8.2F, 9.8F, -0.5F, -2.7F, 6, 47},
                                             {0.6F, -10.6F, 32.7F, -9.7F, -3.4F, -2.4F, 4, 45},
                                             {0.7F, 8.6F, 57.8F, -7.6F, -3.6F, -2.2F, 0, 40},
                                             {0.8F, 21.8F, 47.0F, 1.4F, -1.0F, -1.2F, -6, 36},
                                             {0.9F, 25.2F, 14.4F, 1.2F, -0.4F, 1.6F, -12, 33},
                                             {1.0F, 24.6F, 3.9F, -1.7F, 0.5F, 2.7F, -14, 32},
                                             {1.1F, 21.8F, 16.4F, -2.5F, 3.4F, 2.4F, -13, 32}}};
enum Column : uint8_t {
    hip_flexion = 1,
    knee_flexion,
    ankle_flexion,
    pelvis_roll,
    pelvis_yaw,
    arm_swing,
    elbow_flexion
};

// Phase, and the degrees by which the toes of a planted foot point down: it lands on the heel and leaves by the ball.
constexpr std::array<TableRow<2>, 6> foot_roll{
    {{0, -17}, {0.1F, 0}, {0.28F, 0}, {0.4F, 11}, {0.5F, 28}, {toe_off, 56}}};

// Roll lifts the left side, pitch tips the top forward, and yaw turns to the left.
quat turned(float roll_degrees, float pitch_degrees, float yaw_degrees) {
    return {glm::radians(vec3(roll_degrees, pitch_degrees, yaw_degrees))};
}

quat between(vec3 from, vec3 to) {
    from = glm::normalize(from);
    to = glm::normalize(to);
    return glm::normalize(quat(1 + glm::dot(from, to), glm::cross(from, to)));
}

// A left foot.
struct Foot {
    vec3 ankle;
    float pitch_degrees = 0;
    float toes_degrees = 0;  // Bent up.
};

// One pose in the making. `side` is 1 for the left and -1 for the right.
class Poser {
public:
    explicit Poser(const Skeleton& skeleton) : skeleton_(skeleton) { turns_.fill(quat(1, 0, 0, 0)); }

    void place_pelvis(vec3 shift, quat turn) {
        pelvis_ = skeleton_[bone::hips] + shift;
        turns_[bone::hips] = turn;
    }

    // Both turns are in the model's space; the joints between share the difference.
    void turn_trunk(quat chest, quat head) {
        const quat spine = glm::slerp(turns_[bone::hips], chest, 0.6F);
        const quat neck = glm::slerp(chest, head, 0.5F);
        turns_[bone::spine] = glm::inverse(turns_[bone::hips]) * spine;
        turns_[bone::chest] = glm::inverse(spine) * chest;
        turns_[bone::neck] = glm::inverse(chest) * neck;
        turns_[bone::head] = glm::inverse(neck) * head;
    }

    void swing_arm(float side, float forward_degrees, float elbow_degrees) {
        turns_[sided(bone::collar, side)] = turned(-2 * side, 0, -0.15F * side * forward_degrees);
        turns_[sided(bone::arm, side)] = turned(1.5F * side, -forward_degrees, -6 * side);
        turns_[sided(bone::forearm, side)] = turned(0, -elbow_degrees, 0);
        turns_[sided(bone::hand, side)] = turned(-4 * side, -0.15F * elbow_degrees, -12 * side);
    }

    // Lowers the pelvis if the leg could not otherwise reach.
    void come_within_reach(float side, const Foot& foot) {
        const vec3 gap = hip(side) - foot.ankle * vec3(1, side, 1);
        const float reach = 0.9995F * (length_of(bone::thigh) + length_of(bone::shin));
        pelvis_.z -= std::max(0.0F, gap.z - std::sqrt(reach * reach - length_squared(gap)));
    }

    void place_foot(float side, const Foot& foot) {
        const vec3 leg = foot.ankle * vec3(1, side, 1) - hip(side);
        const float upper = length_of(bone::thigh);
        const float lower = length_of(bone::shin);
        const float distance = glm::length(leg);
        const float along = std::min((upper * upper - lower * lower + distance * distance) / (2 * distance), upper);
        const vec3 backward = glm::normalize(glm::cross(leg, vec3(0.05F * side, -1, 0)));
        const vec3 knee = leg * (along / distance) - backward * std::sqrt(upper * upper - along * along);
        const auto at_rest = [&](uint8_t left) {
            return skeleton_[sided(left, side) + 1] - skeleton_[sided(left, side)];
        };
        const quat thigh = between(at_rest(bone::thigh), knee);
        const quat shin = between(at_rest(bone::shin), leg - knee);
        turns_[sided(bone::thigh, side)] = glm::inverse(turns_[bone::hips]) * thigh;
        turns_[sided(bone::shin, side)] = glm::inverse(thigh) * shin;
        turns_[sided(bone::foot, side)] = glm::inverse(shin) * turned(0, foot.pitch_degrees, side * toe_out_degrees);
        turns_[sided(bone::toes, side)] = turned(0, -foot.toes_degrees, 0);
    }

    void append_to(model::Clip& clip) const {
        clip.tracks.resize(bone::count);
        for (uint32_t i = 0; i < bone::count; ++i) {
            clip.tracks[i].node = i;
            clip.tracks[i].samples.push_back({i == bone::hips ? pelvis_ : offset_from_parent(skeleton_, i), turns_[i]});
        }
    }

private:
    static uint8_t sided(uint8_t left, float side) { return side > 0 ? left : bone::on_right(left); }
    [[nodiscard]] float length_of(uint8_t limb) const { return glm::distance(skeleton_[limb], skeleton_[limb + 1]); }
    [[nodiscard]] vec3 hip(float side) const {
        return pelvis_ + turns_[bone::hips] * (skeleton_[sided(bone::thigh, side)] - skeleton_[bone::hips]);
    }

    const Skeleton& skeleton_;
    vec3 pelvis_{0};
    std::array<quat, bone::count> turns_{};
};

// From the ankle to the point of the sole that lies `ahead_m` in front of it.
vec3 to_sole(const Skeleton& skeleton, float ahead_m, float pitch_degrees) {
    return turned(0, pitch_degrees, toe_out_degrees) * vec3(ahead_m, 0, -skeleton[bone::foot].z);
}

Foot planted_foot(const Skeleton& skeleton, float phase, float track_y) {
    constexpr float landing_x = 0.33F;
    const float pitch = curve(foot_roll, phase)[1];
    const float pivot = pitch < 0 ? heel_ahead_m : ball_ahead_m;
    const vec3 flat(landing_x - stride_m * phase, track_y, skeleton[bone::foot].z);
    return {flat + to_sole(skeleton, pivot, 0) - to_sole(skeleton, pivot, pitch), pitch, std::max(pitch, 0.0F)};
}

float pelvis_rise(float phase) {
    return -0.0185F + 0.0155F * std::cos(4 * pi * (phase - 0.28F));
}

// Where the recorded joint angles put a foot, as (x, z, pitch).
vec3 recorded_foot(const Skeleton& skeleton, float phase) {
    const TableRow<8> row = curve(cycle, phase);
    const float thigh = glm::radians(row[hip_flexion]);
    const float shin = thigh - glm::radians(row[knee_flexion]);
    const float upper = skeleton[bone::thigh].z - skeleton[bone::shin].z;
    const float lower = skeleton[bone::shin].z - skeleton[bone::foot].z;
    return {upper * std::sin(thigh) + lower * std::sin(shin),
            pelvis_rise(phase) - upper * std::cos(thigh) - lower * std::cos(shin),
            -glm::degrees(shin) - row[ankle_flexion]};
}

// The recorded swing, shifted to leave and meet the ground where the planted foot does.
Foot swinging_foot(const Skeleton& skeleton, float phase, float track_y) {
    const Foot leaving = planted_foot(skeleton, toe_off, track_y);
    const Foot landing = planted_foot(skeleton, 0, track_y);
    const auto shift = [&](const Foot& planted, float at) {
        return vec3(planted.ankle.x, planted.ankle.z, planted.pitch_degrees) - recorded_foot(skeleton, at);
    };
    const float share = (phase - toe_off) / (1 - toe_off);
    const vec3 path = recorded_foot(skeleton, phase) + glm::mix(shift(leaving, toe_off), shift(landing, 1), share);
    const float arc = std::sin(pi * share);
    Foot foot{{path.x, glm::mix(leaving.ankle.y, landing.ankle.y, share) + 0.015F * arc, path.y},
              path.z,
              leaving.toes_degrees * ramp(share, 0.45F, 0)};
    constexpr float toes_m = 0.08F;
    const float ball_z = to_sole(skeleton, ball_ahead_m, path.z).z;
    const float tip_z = ball_z - toes_m * std::sin(glm::radians(path.z - foot.toes_degrees));
    foot.ankle.z =
        std::max(foot.ankle.z, 0.016F * arc - std::min({ball_z, tip_z, to_sole(skeleton, heel_ahead_m, path.z).z}));
    return foot;
}

template <class Pose>
model::Clip sampled(const char* name, float duration_s, int intervals, const Skeleton& skeleton, const Pose& pose) {
    model::Clip clip{name, duration_s};
    for (int i = 0; i <= intervals; ++i) {
        Poser poser(skeleton);
        pose(poser, static_cast<float>(i % intervals) / static_cast<float>(intervals));
        poser.append_to(clip);
    }
    return clip;
}

}  // namespace

model::Clip walk_clip(const Figure& figure, Random manner) {
    const Skeleton skeleton = skeleton_of(figure);
    const float track_y = figure.by_sex(0.056F, 0.072F) + 0.008F * figure.build;
    const float arm_reach = manner.uniform(1.1F, 1.7F);
    const float elbow_bend = manner.uniform(10, 20);
    const float stoop = manner.uniform(1.5F, 3.5F) + (figure.elderly ? 3 : 0);
    const float gaze = manner.uniform(-1, 5);
    return sampled("walk", 1.07F, 60, skeleton, [&](Poser& poser, float phase) {
        const TableRow<8> row = curve(cycle, phase);
        const float sway = figure.by_sex(0.014F, 0.019F) * std::sin(2 * pi * (phase - 0.06F));
        poser.place_pelvis({0, sway, pelvis_rise(phase)}, turned(figure.by_sex(1.1F, 0.7F) * row[pelvis_roll], 2,
                                                                 -figure.by_sex(1.9F, 1.5F) * row[pelvis_yaw]));
        poser.turn_trunk(turned(-0.2F * row[pelvis_roll], stoop, 3.5F * std::cos(2 * pi * phase)), turned(0, gaze, 0));
        std::array<Foot, 2> feet{};
        for (const int right : {0, 1}) {
            const float side = right != 0 ? -1 : 1;
            const float own = glm::fract(phase + 0.5F * static_cast<float>(right));
            const TableRow<8> arm = curve(cycle, own);
            poser.swing_arm(side, arm_reach * (arm[arm_swing] + 4) - 6, elbow_bend + 0.9F * (arm[elbow_flexion] - 32));
            feet[right] = own <= toe_off ? planted_foot(skeleton, own, track_y) : swinging_foot(skeleton, own, track_y);
            if (own <= toe_off) poser.come_within_reach(side, feet[right]);
        }
        poser.place_foot(1, feet[0]);
        poser.place_foot(-1, feet[1]);
    });
}

model::Clip idle_clip(const Figure& figure, Random manner) {
    const Skeleton skeleton = skeleton_of(figure);
    const float stagger_m = manner.uniform(-0.035F, 0.035F);
    const float apart_m = figure.by_sex(0.08F, 0.11F);
    const float glance = manner.uniform(12, 28);
    const float elbow_bend = manner.uniform(9, 18);
    return sampled("idle", 10, 60, skeleton, [&](Poser& poser, float phase) {
        // The weight rests on one leg, then on the other.
        const float weight = std::tanh(2 * std::sin(2 * pi * phase));
        const float breath = std::sin(6 * pi * phase);
        const float look = glance * (bump(phase, 0.3F, 0.09F) - bump(phase, 0.7F, 0.08F));
        poser.place_pelvis({0.005F, 0.024F * weight, 0}, turned(2.2F * weight, 0, 2 * weight));
        poser.turn_trunk(turned(-0.8F * weight, 0.5F * breath + (figure.elderly ? 4 : 0), 0.15F * look),
                         turned(0, 2, look));
        const auto foot = [&](float side) { return Foot{{side * stagger_m - 0.02F, apart_m, skeleton[bone::foot].z}}; };
        for (const float side : {1, -1}) poser.come_within_reach(side, foot(side));
        for (const float side : {1, -1}) {
            poser.swing_arm(side, side * weight - 1, elbow_bend + breath);
            poser.place_foot(side, foot(side));
        }
    });
}

}  // namespace footfall::content
