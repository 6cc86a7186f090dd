#pragma once

#include <vector>

#include "viewer/scene/camera_pose.hpp"
#include "viewer/scene/lens.hpp"

namespace footfall::scene {

// Boxes over the parts of the floor where a camera needs people exactly: those that it shows more than a few pixels
// tall, and those round it, whose steps are heard and whose shadows fall into view. There is always at least one.
std::vector<Box2> ground_in_sight(const CameraPose& pose, const Lens& lens, const Box3& floor);

}  // namespace footfall::scene
