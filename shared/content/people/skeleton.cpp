#include "shared/content/people/skeleton.hpp"

#include "shared/content/people/curve.hpp"
#include "shared/content/people/sculpt.hpp"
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
    if (joint == bone::phone) return bone::on_right(bone::hand);
    return joint > bone::toes ? bone::on_right(links[joint - bone::per_side].parent) : links[joint].parent;
}

// z on the frame, and where that lies in an adult and in a child of five, whose head is a sixth of its height.
constexpr std::array<TableRow<3>, 8> levels{{{0.1F, 0.1F, 0.1F},
                                             {0.5F, 0.5F, 0.46F},
                                             {0.92F, 0.92F, 0.83F},
                                             {1.39F, 1.39F, 1.31F},
                                             {1.515F, 1.505F, 1.425F},
                                             {1.635F, 1.63F, 1.565F},
                                             {1.74F, 1.74F, 1.738F},
                                             {1.8F, 1.8F, 1.805F}}};

}  // namespace

vec3 proportioned(const Figure& figure, vec3 position) {
    if (position.z <= levels[0][0]) return position;
    const float youth = figure.age == Age::small_child ? 1 : figure.is_child() ? 0.55F : 0;
    const TableRow<3> level = curve(levels, position.z);
    const vec2 head = glm::mix(vec2(1.03F, 1.05F), vec2(1.28F, 1.44F), youth);
    const float body = 1 + youth * (0.07F * ramp(position.z, 0.2F, 0.9F) - 0.09F * ramp(position.z, 1.1F, 1.36F));
    const float shoulder_slope_m = 0.026F * ramp(std::abs(position.y), 0.07F, 0.21F) * ramp(position.z, 1.15F, 1.42F) *
                                   ramp(position.z, 1.55F, 1.48F);
    return {vec2(position) * glm::mix(vec2(body), head, ramp(position.z, 1.46F, 1.56F)),
            glm::mix(level[1], level[2], youth) - shoulder_slope_m};
}

Skeleton frame_of(const Figure& figure) {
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
    skeleton[bone::phone] = skeleton[bone::on_right(bone::hand)] + vec3(0.005F, 0, -0.06F);
    return skeleton;
}

Skeleton skeleton_of(const Figure& figure) {
    Skeleton skeleton = frame_of(figure);
    for (vec3& joint : skeleton) joint = proportioned(figure, joint);
    return skeleton;
}

vec3 offset_from_parent(const Skeleton& skeleton, uint8_t joint) {
    return skeleton[joint] - (joint == bone::hips ? vec3(0) : skeleton[parent_of(joint)]);
}

void add_skeleton(const Skeleton& skeleton, model::Model& model) {
    for (uint32_t i = 0; i < bone::count; ++i) {
        const bool right = i > bone::toes;
        const std::string side = i < bone::collar ? "" : right ? "Right" : "Left";
        const std::string name = i == bone::phone ? "Phone" : side + links[right ? i - bone::per_side : i].name;
        model.nodes.push_back({name, parent_of(i), {offset_from_parent(skeleton, i)}});
        model.joints.push_back({i, model::to_matrix({-skeleton[i]})});
    }
    model.nodes[bone::phone].rest.scale = vec3(0.01F);
}

}  // namespace footfall::content
