#pragma once

#include <vector>

#include "viewer/render/film.hpp"

namespace footfall::render {

// A person's whole outline as the lens would show it with nothing in the way and no edge to the image.
struct Silhouette {
    uint32_t id = 0;
    Box2 box_px;  // In pixel edges. It is cut off one image's width or height beyond the image.
    float seen_share = 0;
    scene::Gait gait;  // As drawn, which far away is not quite their own.
};

// Silhouettes that have been drawn, on their way from the GPU.
struct Outlines {
    struct Tile {
        uint32_t id = 0;
        scene::Gait gait;
        vec4 window{};  // These two are as in Appearance.
        glm::ivec4 place{};
    };
    struct Page {
        std::vector<Tile> tiles;
        Download marks;
    };

    // Of everybody whose outline reaches into the image, hidden or not, in order of id. It waits for the GPU.
    [[nodiscard]] std::vector<Silhouette> measure() const;

    std::vector<Page> pages;
};

// Draws each person alone, on the image's own pixel grid, and compares them with the film's G-buffer.
class SilhouettePass {
public:
    SilhouettePass();

    Outlines draw(Device& device, const Film& film, const scene::CameraPose& pose, Crowd& crowd);

private:
    Outlines::Page draw_page(Device& device, const Film& film, const scene::CameraPose& pose, Crowd& crowd,
                             std::span<const Appearance> people);

    gl::Texture atlas_;
    gl::Framebuffer target_;
};

}  // namespace footfall::render
