#pragma once

#include <span>

#include "shared/core/path_leg.hpp"
#include "viewer/scene/camera_pose.hpp"

namespace footfall::scene {

using footfall::CameraKey;
using footfall::PathStyle;

// One moment of a path.
struct PathPoint {
    CameraPose pose;
    double target_m = 0;  // How far ahead it looks.
    double cut_s = 0;     // When it last jumped, or minus infinity.
};

// Passes through the keys at their times, and holds still before and after. There must be a key.
PathPoint path_point(std::span<const CameraKey> keys, PathStyle style, double time_s);

}  // namespace footfall::scene
