#pragma once

#include <optional>

#include "viewer/render/device.hpp"
#include "viewer/scene/mirror_planes.hpp"

namespace footfall::render {

// What one view sees in one mirror. It is turned left to right, which makes it an ordinary view from behind the mirror.
struct MirrorView {
    View view;         // On a sheet that is `scale` times as large as the camera's.
    gl::Rect covered;  // Of the camera's sheet.
    vec4 to_px;        // Factors and terms, from there to the view's pixels.
};

// Nothing if the view does not show the mirror's front.
std::optional<MirrorView> view_in_mirror(const View& view, const scene::MirrorPlane& mirror, float scale);

}  // namespace footfall::render
