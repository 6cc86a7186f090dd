#pragma once

#include "viewer/render/frame.hpp"

namespace footfall::render {

// What each pixel of the sheet shows; shaders/gbuffer.glsl has the layout.
struct GBuffer {
    explicit GBuffer(ivec2 size);

    // For shaders/gbuffer_read.glsl.
    void bind() const;

    gl::Texture albedo;
    gl::Texture surface;
    gl::Texture depth;
    gl::Framebuffer target;
};

// A copy of the scenery's G-buffer, with the people added.
struct PeopledGBuffer : GBuffer {
    explicit PeopledGBuffer(ivec2 size);

    gl::Texture ids;
    gl::Framebuffer ids_target;
    gl::Framebuffer floor_target;  // Albedo and depth.
    gl::Framebuffer people_target;
};

void draw_scenery(const Frame& frame, std::span<const View> views, const GBuffer& out);

// Also darkens the floor under them, which grounds those who stand in shade.
void draw_people(const Frame& frame, std::span<const View> views, const GBuffer& scenery, const PeopledGBuffer& out);

}  // namespace footfall::render
