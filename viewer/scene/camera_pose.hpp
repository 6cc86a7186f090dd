#pragma once

#include <glm/mat3x3.hpp>

#include "shared/core/geometry.hpp"

namespace footfall::scene {

// Positions here, as everywhere in the viewer, are relative to the world's origin.
struct CameraPose {
    dvec3 position{};
    glm::dmat3 to_camera{1};  // OpenCV's R: its rows are the camera's right, down and ahead.
    float near_m = 0.1F;      // Nothing nearer is drawn.
    vec3 velocity_mps{};      // These two, in the world's axes, blur the picture.
    vec3 spin_rad_per_s{};

    [[nodiscard]] dvec3 ahead() const { return dvec3(0, 0, 1) * to_camera; }
    [[nodiscard]] dvec3 in_camera_space(dvec3 point) const { return to_camera * (point - position); }

    bool operator==(const CameraPose&) const = default;
};

// Its top edge points up, or towards +Y when it looks straight down. Roll turns it clockwise, seen from behind.
CameraPose look_at(dvec3 position, dvec3 target, double roll_deg = 0);

// The axis and angle of the shortest turn between two values of `to_camera`, in the world's axes.
dvec3 turn_between(const glm::dmat3& from, const glm::dmat3& to);

}  // namespace footfall::scene
