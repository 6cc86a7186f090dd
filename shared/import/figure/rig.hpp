#pragma once

#include <array>

#include "shared/import/figure/posing.hpp"
#include "shared/model/humanoid.hpp"

namespace footfall::import {

// A humanoid, measured so that motion can pass between it and any other. The model must outlive it, and stand upright
// at rest, facing +X.
struct Rig {
    Rig(const model::Model& figure, const model::Humanoid& joints);

    [[nodiscard]] vec3 at(const model::Pose& pose, uint32_t node) const { return position_of(model, pose, node); }
    // Midway between the hip joints.
    [[nodiscard]] vec3 pelvis(const model::Pose& pose) const;
    // Where the corners of each sole lie.
    [[nodiscard]] std::array<std::vector<vec3>, 2> soles_in(const model::Pose& pose) const;
    // Moves the whole body.
    void shift(vec3 by, model::Pose& pose) const;
    // Moves an ankle, and lets the knee bend forwards.
    void place_ankle(int side, vec3 target, model::Pose& pose) const;

    const model::Model& model;
    model::Humanoid body;
    // The same in every rig, whatever its rest pose: on z = 0 over the origin, with straight legs and hanging arms.
    model::Pose neutral;
    float leg_m = 0;  // From hip joint to ankle,
    float arm_m = 0;  // and from shoulder to wrist.
    float ankle_height_m = 0;
    float splay_rad = 0;  // How far out its arms must hang to clear its hips.
    // The vertices on which each foot can stand. A skeleton without flesh has none.
    std::array<model::Mesh, 2> soles;
};

// Turns node 0 so that the figure is as a Rig needs it. `up` replaces what was measured.
void stand_upright(model::Model& model, const model::Humanoid& body, std::optional<vec3> up);

// 1 for the left side and -1 for the right.
inline float sign_of(int side) {
    return side == 0 ? 1 : -1;
}

}  // namespace footfall::import
