#pragma once

#include <array>
#include <optional>
#include <vector>

#include "shared/model/model.hpp"

namespace footfall::model {

// Which of a figure's nodes is which. Each lies at the joint where its part of the body starts: `arm` at the
// shoulder, `forearm` at the elbow, `hand` at the wrist, `thigh` at the hip, `shin` at the knee, `foot` at the ankle.
// Other nodes, such as twist bones, may lie between them, and their axes and scales are whatever the file had.
struct Humanoid {
    struct Side {
        int32_t collar = none;
        uint32_t arm = 0;
        uint32_t forearm = 0;
        uint32_t hand = 0;
        uint32_t thigh = 0;
        uint32_t shin = 0;
        uint32_t foot = 0;
        int32_t toes = none;
    };

    uint32_t hips = 0;  // All the others lie under it.
    uint32_t chest = 0;
    int32_t neck = none;
    uint32_t head = 0;
    std::array<Side, 2> sides;  // Left, then right.
    // At rest, in the model's space. For a character they are close to +X and +Z.
    vec3 ahead{1, 0, 0};
    vec3 up{0, 0, 1};
};

// Goes by the names of hands, feet and head, or else by the skeleton's shape; the figure may lie any way and needs no
// meshes. Nothing for what has no two legs under a trunk with two arms and a head. `ahead` settles which side is the
// front, where the feet may not tell. It skins the whole model once, so keep the answer.
std::optional<Humanoid> find_humanoid(const Model& model, std::optional<vec3> ahead = std::nullopt);

// The joint that has most say over a vertex of a mesh with joints.
uint16_t strongest_joint(const Mesh& mesh, size_t vertex);
// Whether `node` is `ancestor` or lies under it.
bool is_under(const Model& model, uint32_t node, uint32_t ancestor);
// The nodes below `ancestor`, down to and with `node`, which must lie under it.
std::vector<uint32_t> chain_to(const Model& model, uint32_t ancestor, uint32_t node);

}  // namespace footfall::model
