#pragma once

#include "shared/core/result.hpp"
#include "viewer/scene/camera_framing.hpp"

namespace footfall::pb {
class Camera;
class Change;
class Scenario;
}  // namespace footfall::pb

// Changes to a scenario's camera that keep its keys' times in order. A `view` is in the user's coordinates. After a
// refusal, the camera is to be thrown away.
namespace footfall::ui {

// The window's view as a camera without a name. `view` is relative to `origin`. It goes on following whom the window
// follows.
pb::Camera camera_like(const scene::Framing& framing, const CameraKey& view, dvec3 origin);
// For a camera without a path.
void move_camera(pb::Camera& camera, const CameraKey& view);

// After a key, by default the last. A fixed camera first becomes a path that starts where it stands. Later keys keep
// their distance in time. Returns the new key's index.
Result<int> add_key(pb::Camera& camera, const CameraKey& view, std::optional<int> after = {});
Result<> move_key(pb::Camera& camera, int key, const CameraKey& view);
// Without its last key, it is a fixed camera.
Result<> remove_key(pb::Camera& camera, int key);
Result<> set_cut(pb::Camera& camera, int key, bool cut);
Result<> set_even_speed(pb::Camera& camera, bool even);

// The earliest time that a key can be given. Nothing if an even speed decides it.
std::optional<double> earliest_time_s(const pb::Camera& camera, int key);
// Later keys move along.
Result<> set_time(pb::Camera& camera, int key, double time_s);

// The usual things for a key to trigger in this scenario.
std::vector<pb::Change> usual_events(const pb::Scenario& scenario);
// Whether the group, door or obstacle that it acts on is in the scenario.
bool has_its_subject(const pb::Change& change, const pb::Scenario& scenario);
// Such as "Close north".
std::string describe(const pb::Change& change);

}  // namespace footfall::ui
