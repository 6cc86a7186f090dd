#pragma once

#include "shared/plan/plan.hpp"

namespace footfall::plan {

// A bitmap, and where it lies in the user's coordinates.
struct Sheet {
    Bitmap bitmap;
    double metres_per_pixel = 1;
    dvec2 corner{};       // Bottom left.
    double turn_rad = 0;  // Anticlockwise about that corner.
};

// The .yaml file of ROS's map_server. Only what is known to be free is walkable.
Result<Sheet> read_ros_map(const fs::path& file);

}  // namespace footfall::plan
