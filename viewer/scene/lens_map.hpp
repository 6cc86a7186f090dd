#pragma once

#include <vector>

#include <glm/mat3x3.hpp>

#include "viewer/scene/lens.hpp"

namespace footfall::scene {

// An ideal pinhole view, which is all that a rasteriser can draw, and its place on the sheet.
struct LensView {
    glm::mat3 from_camera{1};  // Turns camera space into the view's own.
    ivec2 corner{};
    ivec2 size{};
    vec2 centre_px{};    // Where its axis falls, from its corner.
    float focal_px = 0;  // Along x.
    float stretch = 1;   // The focal length along y, over that along x.
};

// Where on the sheet one pixel of the image comes from.
struct LensSource {
    vec2 sheet_px{};
    float range_per_depth = 0;  // From depth in that view to distance from the camera; 0 if the pixel is blind.
    float axial_per_depth = 0;  // The same, to depth along the camera's axis.
};

// A lens as one to five views side by side on a sheet, and the way from that sheet to the image.
struct LensMap {
    std::vector<LensView> views;
    ivec2 sheet_size{};
    std::vector<LensSource> sources;  // Row by row. Empty for an ideal lens, whose sheet is the image.
    float widest_rad = 0;             // The largest angle between a pixel's ray and the axis.
};

LensMap map_lens(const Lens& lens);

}  // namespace footfall::scene
