#pragma once

#include <optional>
#include <vector>

#include "shared/core/geometry.hpp"

namespace footfall::pb {
class Camera;
class Event;
class Scenario;
}  // namespace footfall::pb

namespace footfall::scenario {

// As OpenCV has it, with the centres of pixels at whole numbers.
struct CameraMatrix {
    dvec2 focal_px{};
    dvec2 centre_px{};
};

// Nothing if the camera has no `K`, or one that is no camera matrix.
std::optional<CameraMatrix> camera_matrix(const pb::Camera& camera);

// When the camera reaches each key of its path. It must have passed its checks.
std::vector<double> key_times(const pb::Camera& camera);
// The events of all cameras' keys, in order of time.
std::vector<pb::Event> key_events(const pb::Scenario& scenario);

}  // namespace footfall::scenario
