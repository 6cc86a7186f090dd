#pragma once

#include "shared/core/geometry.hpp"

namespace footfall::ui {

// A free camera with a level horizon, and the point ahead of it that it turns round. A spot of its image is given by
// its offset from the middle over the focal length, with y down.
struct Eye {
    static Eye between(dvec3 position, dvec3 target);

    [[nodiscard]] dvec3 ahead() const;
    [[nodiscard]] dvec3 level_ahead() const { return {std::cos(yaw_rad), std::sin(yaw_rad), 0}; }
    [[nodiscard]] dvec3 right() const { return {std::sin(yaw_rad), -std::cos(yaw_rad), 0}; }
    [[nodiscard]] dvec3 target() const { return position + ahead() * reach_m; }
    // One unit long along the camera's axis.
    [[nodiscard]] dvec3 ray(vec2 spot) const;

    // On the spot.
    void look(vec2 by_rad);
    // Round the target, but not under it.
    void orbit(vec2 by_rad);
    // Takes the point of the level at `ground_m` that shows at one spot along to another.
    void drag(vec2 from, vec2 to, double ground_m);
    // Positive notches of the wheel go nearer. The anchor keeps its spot.
    void zoom(float notches, dvec3 anchor);

    dvec3 position{};
    double yaw_rad = 0;    // Of the direction in which it looks, anticlockwise from +X.
    double pitch_rad = 0;  // Below the horizon.
    double reach_m = 10;   // To the target.

    bool operator==(const Eye&) const = default;
};

// Moves the target straight, and turns the shorter way.
Eye blend(const Eye& from, const Eye& to, double share);

}  // namespace footfall::ui
