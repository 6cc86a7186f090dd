#include "viewer/scene/lens.hpp"

#include <glm/mat2x2.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

namespace footfall::scene {

double Lens::focal_px() const {
    const double half_fov = glm::radians(fov_deg) / 2;
    return size.x / 2.0 / (model == Model::fisheye ? half_fov : std::tan(half_fov));
}

Optics::Optics(const Lens& lens) : lens_(lens), focal_px_(lens.focal_px()) {
    constexpr double growth = 1.005;
    constexpr double farthest_radius = 1000;
    const double well_past_corner = 1.5 * glm::length(lens.centre_px()) / focal_px_;
    const auto distorted = [this](double radius) { return radius * radial_factor(radius * radius); };
    trusted_radius_ = 0.005;
    while (trusted_radius_ < farthest_radius && distorted(trusted_radius_) < well_past_corner &&
           distorted(trusted_radius_ * growth) > distorted(trusted_radius_)) {
        trusted_radius_ *= growth;
    }
}

double Optics::radial_factor(double radius_squared) const {
    const auto [k1, k2, p1, p2, k3] = lens_.distortion;
    return 1 + radius_squared * (k1 + radius_squared * (k2 + radius_squared * k3));
}

// shaders/lens.glsl does the same.
dvec2 Optics::distort(dvec2 ideal) const {
    const auto [k1, k2, p1, p2, k3] = lens_.distortion;
    const double beyond = std::max(glm::length(ideal) / trusted_radius_, 1.0);
    const dvec2 p = ideal / beyond;
    const double r2 = glm::dot(p, p);
    const dvec2 tangential(2 * p1 * p.x * p.y + p2 * (r2 + 2 * p.x * p.x),
                           2 * p2 * p.x * p.y + p1 * (r2 + 2 * p.y * p.y));
    return (p * radial_factor(r2) + tangential) * beyond;
}

// By Newton's method.
std::optional<dvec2> Optics::undistort(dvec2 distorted) const {
    constexpr double nudge = 1e-6;
    dvec2 ideal = distorted;
    for (int round = 0; round < 30; ++round) {
        const dvec2 here = distort(ideal);
        if (glm::distance(here, distorted) * focal_px_ < 1e-3) {
            return glm::length(ideal) <= trusted_radius_ ? std::optional(ideal) : std::nullopt;
        }
        const glm::dmat2 slope((distort(ideal + dvec2(nudge, 0)) - here) / nudge,
                               (distort(ideal + dvec2(0, nudge)) - here) / nudge);
        ideal += glm::inverse(slope) * (distorted - here);
    }
    return std::nullopt;
}

dvec2 Optics::project(dvec3 point) const {
    if (lens_.model == Lens::Model::pinhole) return lens_.centre_px() + focal_px_ * distort(dvec2(point) / point.z);
    const double aside = std::max(glm::length(dvec2(point)), 1e-12);
    return lens_.centre_px() + focal_px_ * std::atan2(aside, point.z) * dvec2(point) / aside;
}

std::optional<dvec3> Optics::ray(dvec2 pixel) const {
    const dvec2 offset = (pixel - lens_.centre_px()) / focal_px_;
    if (lens_.model == Lens::Model::pinhole) {
        const std::optional<dvec2> ideal = undistort(offset);
        return ideal ? std::optional(glm::normalize(dvec3(*ideal, 1))) : std::nullopt;
    }
    const double angle = std::max(glm::length(offset), 1e-12);
    if (angle > glm::radians(lens_.fov_deg) / 2) return std::nullopt;
    return dvec3(offset * (std::sin(angle) / angle), std::cos(angle));
}

}  // namespace footfall::scene
