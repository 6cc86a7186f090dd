#pragma once

#include <optional>

#include "shared/core/geometry.hpp"

namespace footfall::pb {
class Camera;
}  // namespace footfall::pb

namespace footfall::scenario {

// As OpenCV has it, with the centres of pixels at whole numbers.
struct CameraMatrix {
    dvec2 focal_px{};
    dvec2 centre_px{};
};

// Nothing if the camera has no `K`, or one that is no camera matrix.
std::optional<CameraMatrix> camera_matrix(const pb::Camera& camera);

}  // namespace footfall::scenario
