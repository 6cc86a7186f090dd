#pragma once

#include "viewer/render/glare_passes.hpp"
#include "viewer/render/motion_pass.hpp"

// The passes from linear light to the finished image. Each has a file of its own.
namespace footfall::render {

// 8-bit sRGB, top row first.
struct Picture : Layer {
    explicit Picture(ivec2 size) : Layer(GL_RGBA8, size) {}
};

// What those passes keep for one film. Each is made when it is first needed.
struct Darkroom {
    std::optional<Glare> glare;
    std::optional<MotionPass> motion;
    std::optional<Picture> sheet;  // Only for a bent lens. Otherwise the image is the sheet.
    gl::Texture with_luma;         // A copy of the sheet for FXAA to read,
    gl::Framebuffer both;          // and both as one target.
    gl::Buffer block;
};

// Runs the passes that are switched on. The last adds the sensor's noise, to save a pass of its own. A darkroom serves
// one image only.
void develop(const Take& take, Darkroom& darkroom, const Picture& image);

// Also blurs by `motion`, adds `glare`, and darkens the corners. Either may be null.
void map_tones(const Take& take, const MotionPass* motion, const Glare* glare, const gl::Framebuffer& out);
// Draws only over the edges.
void smooth_edges(const Take& take, const gl::Texture& with_luma, const Picture& sheet);
void remap_through_lens(const Take& take, const Picture& sheet, const Picture& image);

}  // namespace footfall::render
