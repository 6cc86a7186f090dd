#pragma once

#include <span>
#include <string>
#include <vector>

#include <glm/mat3x3.hpp>

#include "shared/core/result.hpp"
#include "viewer/scene/lens.hpp"

namespace footfall::scene {

// Positions here, as everywhere in the viewer, are relative to the world's origin.
struct CameraPose {
    dvec3 position{};
    glm::dmat3 to_camera{1};  // OpenCV's R: its rows are the camera's right, down and ahead.
    float near_m = 0.1F;      // Nothing nearer is drawn.

    [[nodiscard]] dvec3 ahead() const { return dvec3(0, 0, 1) * to_camera; }
    [[nodiscard]] dvec3 in_camera_space(dvec3 point) const { return to_camera * (point - position); }

    bool operator==(const CameraPose&) const = default;
};

// Its top edge points up, or towards +Y when it looks straight down. Roll turns it clockwise, seen from behind.
CameraPose look_at(dvec3 position, dvec3 target, double roll_deg = 0);

struct CameraKey {
    double time_s = 0;
    dvec3 position{};
    dvec3 target{};
};

struct Camera {
    std::string name;
    Lens lens;
    std::vector<CameraKey> keys;  // In order of time. A fixed camera has one.
    double roll_deg = 0;

    // Passes smoothly through the keys without overshooting them, and holds still before and after.
    [[nodiscard]] CameraKey key_at(double time_s) const;
    [[nodiscard]] CameraPose pose_at(double time_s) const;
};

// Looks down on all of the floor from the south, or from the east if it is long and runs north.
Camera overview_camera(const Box3& floor);
// Looks along the floor from just over people's heads.
Camera indoor_overview_camera(const Box3& floor);

// Its index, or an error that suggests the known names.
Result<size_t> find_camera(std::span<const Camera> cameras, std::string_view name);

}  // namespace footfall::scene
