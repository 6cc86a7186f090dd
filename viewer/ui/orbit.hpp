#pragma once

#include "viewer/scene/camera.hpp"

namespace footfall::ui {

// A free camera that turns round a point.
class Orbit {
public:
    Orbit() = default;
    Orbit(dvec3 position, dvec3 target);

    void turn(vec2 by_rad);
    // Drags the ground along. `by` is in pixels over the focal length.
    void pan(vec2 by);
    // Positive notches of the wheel go nearer.
    void zoom(float notches);

    [[nodiscard]] scene::CameraPose pose() const;

private:
    dvec3 target_{};
    double distance_m_ = 10;
    double yaw_rad_ = 0;      // Of the direction in which it looks, anticlockwise from +X.
    double pitch_rad_ = 0.5;  // Below the horizon.
};

}  // namespace footfall::ui
