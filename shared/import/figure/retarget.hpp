#pragma once

#include "shared/import/figure/cycle.hpp"

namespace footfall::import {

// Gives one humanoid the poses of another, whatever their rest poses, bone axes and proportions. Each part of the body
// turns away from the neutral pose as the source's does, and the hips and ankles move as far, measured in legs.
class Retargeter {
public:
    // The rigs must outlive it.
    Retargeter(const Rig& source, const Rig& target);

    // For a source whose rest pose may not be trusted, as in motion capture: takes from the loop itself when the
    // feet are flat on the floor, where the head looks ahead, and how far out the arms hang.
    void calibrate(const Loop& loop, Role role);

    [[nodiscard]] model::Pose operator()(const model::Pose& pose) const;
    [[nodiscard]] Loop operator()(const Loop& loop) const;

private:
    // A node of the target turns as a mix of two of the source.
    struct Link {
        uint32_t node;
        uint32_t from;
        uint32_t to;
        float share = 0;
        glm::quat neutral{1, 0, 0, 0};
    };

    void link_chains(uint32_t source_base, uint32_t source_end, uint32_t target_base, uint32_t target_end);
    [[nodiscard]] glm::quat turn_of(const model::Pose& pose, uint32_t node) const;
    void place_legs(const model::Pose& pose, model::Pose& result) const;
    void place_arm(int side, const model::Pose& pose, model::Pose& result) const;

    const Rig& source_;
    const Rig& target_;
    std::vector<Link> links_;                // Parents first.
    std::vector<glm::quat> source_neutral_;  // By node.
    float source_ankle_z_;
    float source_splay_rad_;
};

// The loop on the target. Where both have the same skeleton it is copied, fingers and all, and otherwise retargeted.
Loop transferred(const Rig& source, const Loop& loop, Role role, const Rig& target);

// For each of the target's nodes, the source's of that name, or none. Letter case and a rig's prefix do not count.
std::vector<int32_t> namesakes(const model::Model& source, const model::Model& target);

}  // namespace footfall::import
