#pragma once

#include <vector>

#include "viewer/render/film.hpp"

namespace footfall::render {

// A person's whole outline as the lens would show it with nothing in the way and no edge to the image.
struct Silhouette {
    uint32_t id = 0;
    Box2 box_px;  // In pixel edges. It is cut off one image's width or height beyond the image.
    float seen_share = 0;
};

// Draws each person alone, on the image's own pixel grid, and compares them with the film's G-buffer.
class SilhouettePass {
public:
    SilhouettePass();

    // Of everybody whose outline reaches into the image, hidden or not, in order of id.
    std::vector<Silhouette> draw(Device& device, const Film& film, const scene::CameraPose& pose, Crowd& crowd);

private:
    void draw_page(Device& device, const Film& film, const scene::CameraPose& pose, Crowd& crowd,
                   std::span<const Appearance> page, std::vector<Silhouette>& found);

    gl::Texture atlas_;
    gl::Framebuffer target_;
    std::vector<uint8_t> marks_;
};

}  // namespace footfall::render
