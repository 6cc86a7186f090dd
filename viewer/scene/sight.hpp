#pragma once

#include <optional>

#include "viewer/scene/frustum.hpp"
#include "viewer/scene/occlusion_buffer.hpp"

namespace footfall::scene {

// What one view can see, and how large. It may be a perspective or a parallel one, and mirrored or not.
class Sight {
public:
    // A parallel view needs no eye.
    Sight(const glm::mat4& world_to_clip, ivec2 size_px, vec3 eye);

    [[nodiscard]] bool is_parallel() const { return viewer_.w == 0; }
    // Whether fronts run anticlockwise on the clip plane. An image lies top row first, so in most they do not.
    [[nodiscard]] bool is_mirrored() const { return mirrored_; }
    // The eye with w = 1, or the way towards a parallel view's viewer with w = 0.
    [[nodiscard]] vec4 viewer() const { return viewer_; }
    [[nodiscard]] const Frustum& frustum() const { return frustum_; }

    // To its nearest point. In a parallel view all is equally near.
    [[nodiscard]] float distance_to(const Box3& box) const {
        return is_parallel() ? 1 : glm::distance(vec3(viewer_), glm::clamp(vec3(viewer_), box.low, box.high));
    }
    [[nodiscard]] float pixels_per_m(const Box3& box) const { return scale_px_ / std::max(distance_to(box), 0.1F); }
    [[nodiscard]] bool hides(const Box3& box) const { return occluders && occluders->hides(box); }

    std::optional<OcclusionBuffer> occluders;

private:
    Frustum frustum_;
    vec4 viewer_{};
    float scale_px_ = 0;  // Of a metre, at a distance of one.
    bool mirrored_ = false;
};

}  // namespace footfall::scene
