#pragma once

#include "viewer/render/lighting_pass.hpp"

// The passes from linear light to the finished image. Each has a file of its own.
namespace footfall::render {

// 8-bit sRGB, top row first.
struct Picture {
    explicit Picture(ivec2 size) : colour(gl::Texture::plain(GL_RGBA8, size, GL_LINEAR)), target({&colour}) {}

    gl::Texture colour;
    gl::Framebuffer target;
};

void map_tones(Device& device, const Radiance& radiance, const Picture& out);
void smooth_edges(Device& device, const Picture& toned, const Settings& settings, const Picture& out);
// `lens_sources` holds scene::LensMap::sources.
void remap_through_lens(Device& device, const Picture& sheet, const gl::Texture& lens_sources, const Picture& out);

}  // namespace footfall::render
