#pragma once

#include "viewer/render/lighting_pass.hpp"

namespace footfall::render {

// Paints the sky wherever nothing else was drawn: the world's picture of it, or else sun, clouds and stars.
class SkyPass {
public:
    // Takes its picture, if it has one. It must last until the next call is over.
    void follow(const scene::World& world);

    void draw(const Frame& frame, std::span<const View> views, const Radiance& out) const;

private:
    static void use_procedural(const Frame& frame);
    void use_picture(const Frame& frame, const View& view) const;

    Box3 floor_;
    const model::Texture* source_ = nullptr;
    gl::Texture picture_;
};

}  // namespace footfall::render
