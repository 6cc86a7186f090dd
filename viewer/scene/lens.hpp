#pragma once

#include <array>
#include <optional>

#include "shared/core/geometry.hpp"

namespace footfall::scene {

// What a camera's lens does, in OpenCV's terms. Camera space has x to the right, y down and z ahead. Pixel
// coordinates count edges from the top left corner, so the first pixel's centre is (0.5, 0.5).
struct Lens {
    enum class Model : uint8_t { pinhole, fisheye };

    ivec2 size{1280, 720};
    Model model = Model::pinhole;
    double fov_deg = 60;                 // Horizontal.
    std::array<double, 5> distortion{};  // k1 k2 p1 p2 k3, of a pinhole.

    [[nodiscard]] double focal_px() const;
    [[nodiscard]] dvec2 centre_px() const { return dvec2(size) / 2.0; }
    // Whether straight lines stay straight.
    [[nodiscard]] bool is_ideal() const { return model == Model::pinhole && distortion == decltype(distortion){}; }

    bool operator==(const Lens&) const = default;
};

// Takes points through a lens and back.
class Optics {
public:
    explicit Optics(const Lens& lens);

    // Also for points beyond the image's edges. A pinhole's point must have z > 0.
    [[nodiscard]] dvec2 project(dvec3 point) const;
    // The unit direction that a pixel shows. Nothing outside a fisheye's circle, or where distortion folds over.
    [[nodiscard]] std::optional<dvec3> ray(dvec2 pixel) const;

    // Far from the axis the distortion's polynomial folds back or explodes. From this undistorted radius on, which
    // lies at the fold or beyond the image's corners, project() goes on in proportion.
    [[nodiscard]] double trusted_radius() const { return trusted_radius_; }

private:
    [[nodiscard]] double radial_factor(double radius_squared) const;
    [[nodiscard]] dvec2 distort(dvec2 ideal) const;
    [[nodiscard]] std::optional<dvec2> undistort(dvec2 distorted) const;

    Lens lens_;
    double focal_px_;
    double trusted_radius_ = 0;
};

}  // namespace footfall::scene
