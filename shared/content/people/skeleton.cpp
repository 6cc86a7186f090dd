#include "shared/content/people/skeleton.hpp"

#include "shared/model/pose.hpp"

namespace footfall::content {
namespace {

struct Link {
    const char* name;
    int32_t parent;
};

// Named as in BVH files and Mixamo's rigs.
constexpr std::array<Link, bone::toes + 1> links{{{"Hips", model::none},
                                                  {"Spine", bone::hips},
                                                  {"Spine1", bone::spine},
                                                  {"Neck", bone::chest},
                                                  {"Head", bone::neck},
                                                  {"Shoulder", bone::chest},
                                                  {"Arm", bone::collar},
                                                  {"ForeArm", bone::arm},
                                                  {"Hand", bone::forearm},
                                                  {"UpLeg", bone::hips},
                                                  {"Leg", bone::thigh},
                                                  {"Foot", bone::shin},
                                                  {"ToeBase", bone::foot}}};

int32_t parent_of(uint8_t joint) {
    return joint > bone::toes ? bone::on_right(links[joint - bone::per_side].parent) : links[joint].parent;
}

}  // namespace

Skeleton skeleton_of(const Figure& figure) {
    const float shoulder_y = figure.by_sex(0.155F, 0.176F) + 0.008F * figure.build;
    const float wrist_y = figure.by_sex(0.238F, 0.245F) + 0.022F * figure.build;
    Skeleton skeleton{{{0, 0, 0.96F},
                       {-0.01F, 0, 1.07F},
                       {-0.01F, 0, 1.23F},
                       {-0.02F, 0, 1.47F},
                       {-0.005F, 0, 1.57F},
                       {0, 0.03F, 1.43F},
                       {-0.015F, shoulder_y, 1.39F},
                       {-0.022F, glm::mix(shoulder_y, wrist_y, 0.68F), 1.11F},
                       {-0.005F, wrist_y, 0.865F},
                       {0, 0.09F, 0.92F},
                       {0.008F, 0.09F, 0.5F},
                       {-0.012F, 0.09F, 0.09F},
                       {-0.012F + ball_ahead_m, 0.09F, 0}}};
    for (uint8_t left = bone::collar; left <= bone::toes; ++left) {
        skeleton[bone::on_right(left)] = skeleton[left] * vec3(1, -1, 1);
    }
    return skeleton;
}

vec3 offset_from_parent(const Skeleton& skeleton, uint8_t joint) {
    return skeleton[joint] - (joint == bone::hips ? vec3(0) : skeleton[parent_of(joint)]);
}

void add_skeleton(const Skeleton& skeleton, model::Model& model) {
    for (uint32_t i = 0; i < bone::count; ++i) {
        const bool right = i > bone::toes;
        const std::string side = i < bone::collar ? "" : right ? "Right" : "Left";
        model.nodes.push_back(
            {side + links[right ? i - bone::per_side : i].name, parent_of(i), {offset_from_parent(skeleton, i)}});
        model.joints.push_back({i, model::to_matrix({-skeleton[i]})});
    }
}

}  // namespace footfall::content
