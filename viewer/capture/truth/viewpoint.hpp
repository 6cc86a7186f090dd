#pragma once

#include <optional>

#include "viewer/scene/camera.hpp"

namespace footfall::capture {

// One camera at one moment, which says where points of the world fall in its image.
class Viewpoint {
public:
    Viewpoint(const scene::Lens& lens, const scene::CameraPose& pose) : lens_(lens), pose_(pose), optics_(lens) {}

    [[nodiscard]] const scene::Lens& lens() const { return lens_; }
    [[nodiscard]] const scene::CameraPose& pose() const { return pose_; }

    // In pixel edges. Nothing for a point beyond the image, behind the camera or where the lens is blind.
    [[nodiscard]] std::optional<vec2> pixel_of(vec3 point) const;
    // The length at this point that one pixel covers. The point must have a pixel.
    [[nodiscard]] float pixel_size_m(vec3 point) const;

private:
    scene::Lens lens_;
    scene::CameraPose pose_;
    scene::Optics optics_;
};

}  // namespace footfall::capture
