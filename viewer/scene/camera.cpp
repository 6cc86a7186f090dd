#include "viewer/scene/camera.hpp"

#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include "shared/core/text.hpp"
#include "viewer/scene/frustum.hpp"

namespace footfall::scene {
namespace {

using KeyPart = dvec3 CameraKey::*;

dvec3 mean_velocity(const CameraKey& from, const CameraKey& to, KeyPart part) {
    return (to.*part - from.*part) / std::max(to.time_s - from.time_s, 1e-9);
}

// The harmonic mean of the neighbouring slopes, or rest where they disagree, keeps each coordinate monotonic
// between keys (Fritsch and Butland 1984). A camera therefore never swings out through a wall.
dvec3 velocity_at(std::span<const CameraKey> keys, size_t index, KeyPart part) {
    if (index == 0) return mean_velocity(keys[0], keys[1], part);
    const dvec3 before = mean_velocity(keys[index - 1], keys[index], part);
    if (index + 1 == keys.size()) return before;
    const dvec3 after = mean_velocity(keys[index], keys[index + 1], part);
    dvec3 velocity(0);
    for (int axis = 0; axis < 3; ++axis) {
        const double product = before[axis] * after[axis];
        if (product > 0) velocity[axis] = 2 * product / (before[axis] + after[axis]);
    }
    return velocity;
}

dvec3 hermite(std::span<const CameraKey> keys, size_t index, double time_s, KeyPart part) {
    const double span_s = keys[index + 1].time_s - keys[index].time_s;
    const double t = (time_s - keys[index].time_s) / span_s;
    const dvec3 bend = velocity_at(keys, index, part) * (1 - t) - velocity_at(keys, index + 1, part) * t;
    const dvec3 from = keys[index].*part;
    return from + (keys[index + 1].*part - from) * (t * t * (3 - 2 * t)) + bend * (span_s * t * (1 - t));
}

}  // namespace

CameraPose look_at(dvec3 position, dvec3 target, double roll_deg) {
    const double distance = glm::distance(position, target);
    const dvec3 ahead = distance > 1e-9 ? (target - position) / distance : dvec3(0, 1, 0);
    const double level = std::hypot(ahead.x, ahead.y);
    const dvec3 right = level > 1e-7 ? dvec3(ahead.y, -ahead.x, 0) / level : dvec3(1, 0, 0);
    const double roll = glm::radians(roll_deg);
    const dvec3 rolled = right * std::cos(roll) + glm::cross(ahead, right) * std::sin(roll);
    return {position, glm::transpose(glm::dmat3(rolled, glm::cross(ahead, rolled), ahead))};
}

CameraKey Camera::key_at(double time_s) const {
    const auto next = std::ranges::upper_bound(keys, time_s, {}, &CameraKey::time_s);
    if (next == keys.begin()) return keys.front();
    if (next == keys.end()) return keys.back();
    const auto index = static_cast<size_t>(next - keys.begin() - 1);
    return {time_s, hermite(keys, index, time_s, &CameraKey::position),
            hermite(keys, index, time_s, &CameraKey::target)};
}

CameraPose Camera::pose_at(double time_s) const {
    const CameraKey key = key_at(time_s);
    return look_at(key.position, key.target, roll_deg);
}

Camera overview_camera(const Box3& floor) {
    constexpr double pitch = glm::radians(50.0);
    constexpr float headroom_m = 2;
    Camera camera{.name = "overview", .lens = {.fov_deg = 55}};
    const dvec3 target = floor.centre();
    const dvec2 side = floor.size().y > 1.5F * floor.size().x ? dvec2(1, 0) : dvec2(0, -1);
    const dvec3 back(side * std::cos(pitch), std::sin(pitch));
    const CameraPose at_target = look_at(target, target - back);
    const dvec2 slope = 0.94 * camera.lens.centre_px() / camera.lens.focal_px();
    double distance_m = 6;
    for (const vec3 corner : corners_of({floor.low, floor.high + vec3(0, 0, headroom_m)})) {
        const dvec3 seen = at_target.in_camera_space(corner);
        const dvec2 needed_m = glm::abs(dvec2(seen)) / slope - seen.z;
        distance_m = std::max({distance_m, needed_m.x, needed_m.y});
    }
    camera.keys = {{0, target + back * distance_m, target}};
    return camera;
}

Camera indoor_overview_camera(const Box3& floor) {
    const dvec3 middle(vec2(floor.centre()), floor.low.z);
    const dvec3 length = floor.size().y > floor.size().x ? dvec3(0, floor.size().y, 0) : dvec3(floor.size().x, 0, 0);
    const CameraKey key{0, middle - 0.38 * length + dvec3(0, 0, 2.2), middle + dvec3(0, 0, 0.5)};
    return {.name = "overview", .lens = {.fov_deg = 85}, .keys = {key}};
}

Result<size_t> find_camera(std::span<const Camera> cameras, std::string_view name) {
    std::vector<std::string> names;
    for (const Camera& camera : cameras) {
        if (camera.name == name) return names.size();
        names.push_back(camera.name);
    }
    return bad_input("--camera: the scenario has no camera named '{}'; {}", name, suggestion(name, names));
}

}  // namespace footfall::scene
