#pragma once

#include <array>
#include <span>

#include "shared/core/geometry.hpp"

// The spline under a camera's path. The server needs it too, to know when the camera reaches each key.
namespace footfall {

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

// The stretch from one key to the next, with no cut between. A share runs from 0 to 1 along it.
class PathLeg {
public:
    PathLeg(std::span<const CameraKey> keys, size_t first, PathStyle style)
        : keys_(keys), first_(first), style_(style) {}

    [[nodiscard]] double length_m() const { return lengths_m().back(); }
    [[nodiscard]] double share_after(double share_of_length) const;

protected:
    // What changes from one key to the next.
    using Change = dvec3 (*)(const CameraKey& from, const CameraKey& to);
    static dvec3 move(const CameraKey& from, const CameraKey& to);
    static dvec3 roll(const CameraKey& from, const CameraKey& to);

    // Between the knots of a key and the next.
    [[nodiscard]] double span(size_t key) const;
    [[nodiscard]] bool has_leg_before(size_t key) const { return key > 0 && !keys_[key].cut; }
    [[nodiscard]] bool has_leg_after(size_t key) const { return key + 1 < keys_.size() && !keys_[key + 1].cut; }
    [[nodiscard]] dvec3 slope(Change change, size_t key) const;
    // Since the first key.
    [[nodiscard]] dvec3 changed(Change change, double share) const;

    std::span<const CameraKey> keys_;
    size_t first_;
    PathStyle style_;

private:
    static constexpr size_t length_steps = 256;

    // The way travelled at evenly spaced shares.
    [[nodiscard]] std::array<double, length_steps + 1> lengths_m() const;
};

// Times the keys between the first, the last and the cuts, so that a path with `even_speed` keeps one speed.
void time_evenly(std::span<CameraKey> keys, PathStyle style);

}  // namespace footfall
