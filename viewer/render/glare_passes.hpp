#pragma once

#include "viewer/render/take.hpp"

// Light that strays inside the lens. It is drawn over the image and not the sheet, so it crosses the seams of views.
namespace footfall::render {

struct Glare {
    explicit Glare(ivec2 image_size);

    // What is to be added to the sheet's light.
    [[nodiscard]] const Layer& light() const { return levels.front(); }

    std::vector<Layer> levels;  // From a quarter of the image's size, each half the last.
    Layer sun{GL_RGBA16F, {1, 1}};
};

// Replaces the glare's light.
void draw_bloom(const Take& take, const Glare& glare);

struct SunSpot {
    vec2 image_px;
    vec2 sheet_px;
    float radius_px;  // On the sheet.
    float share;      // It fades at the image's edge.
};

// Nothing unless the sun is up and in the image.
std::optional<SunSpot> find_sun(const Take& take);
void draw_flare(const Take& take, const SunSpot& sun, Blend blend, const Glare& glare);

}  // namespace footfall::render
