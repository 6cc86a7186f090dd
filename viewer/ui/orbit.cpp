#include "viewer/ui/orbit.hpp"

namespace footfall::ui {
namespace {

constexpr double steepest_rad = 1.56;
constexpr double nearest_m = 0.5;
constexpr double farthest_m = 20000;

}  // namespace

Orbit::Orbit(dvec3 position, dvec3 target)
    : target_(target), distance_m_(std::max(glm::distance(position, target), nearest_m)) {
    const dvec3 ahead = target - position;
    const double level_m = std::hypot(ahead.x, ahead.y);
    yaw_rad_ = level_m > 1e-6 ? std::atan2(ahead.y, ahead.x) : pi / 2;
    pitch_rad_ = std::clamp(std::atan2(-ahead.z, level_m), -steepest_rad, steepest_rad);
}

void Orbit::turn(vec2 by_rad) {
    yaw_rad_ -= by_rad.x;
    // It may start out looking up, but cannot be dragged under the ground.
    pitch_rad_ = std::clamp(pitch_rad_ + by_rad.y, std::min(pitch_rad_, 0.02), steepest_rad);
}

void Orbit::pan(vec2 by) {
    const dvec3 ahead(std::cos(yaw_rad_), std::sin(yaw_rad_), 0);
    const dvec3 left(-ahead.y, ahead.x, 0);
    const double foreshortening = std::max(std::sin(pitch_rad_), 0.35);
    target_ += distance_m_ * (left * double{by.x} + ahead * (by.y / foreshortening));
}

void Orbit::zoom(float notches) {
    distance_m_ = std::clamp(distance_m_ * std::pow(0.85, notches), nearest_m, farthest_m);
}

scene::CameraPose Orbit::pose() const {
    const dvec3 ahead(std::cos(yaw_rad_) * std::cos(pitch_rad_), std::sin(yaw_rad_) * std::cos(pitch_rad_),
                      -std::sin(pitch_rad_));
    return scene::look_at(target_ - ahead * distance_m_, target_);
}

}  // namespace footfall::ui
