#pragma once

#include <span>

#include "viewer/scene/camera_pose.hpp"

namespace footfall::scene {

struct CameraKey {
    double time_s = 0;
    dvec3 position{};
    dvec3 target{};
    double roll_deg = 0;
    bool cut = false;  // The camera waits at the key before, and jumps here.
};

struct PathStyle {
    // Whether position and target each keep within the box between two keys. Otherwise the position follows a
    // Catmull-Rom spline, and the orientation a spline of quaternions.
    bool monotone = false;
    bool even_speed = false;
};

// One moment of a path.
struct PathPoint {
    CameraPose pose;
    double target_m = 0;  // How far ahead it looks.
    double cut_s = 0;     // When it last jumped, or minus infinity.
};

// Passes through the keys at their times, and holds still before and after. There must be a key.
PathPoint path_point(std::span<const CameraKey> keys, PathStyle style, double time_s);

// Times the keys between the first, the last and the cuts, so that a path with `even_speed` keeps one speed.
void time_evenly(std::span<CameraKey> keys, PathStyle style);

}  // namespace footfall::scene
