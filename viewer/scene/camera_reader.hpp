#pragma once

#include "viewer/scene/world.hpp"

namespace footfall::pb {
class Camera;
}  // namespace footfall::pb

namespace footfall::scene {

// Takes the origin, the floor and the seed from the world. The camera must have passed scenario::check_received.
Camera read_camera(const pb::Camera& given, const World& world);

// Once the world's models are here: finds the nodes that cameras follow, and adds the models' own cameras.
Result<> attach_cameras(World& world);

}  // namespace footfall::scene
