#pragma once

#include "viewer/render/film.hpp"

namespace footfall::ui {

// A part of the window, in the window's own coordinates, which on some displays are not pixels.
struct Pane {
    Box2 area;
    ivec2 window_px{};
    float pixels_per_unit = 1;

    // From the window's top left corner.
    [[nodiscard]] gl::Rect area_px() const;
    // The largest rectangle of this shape in the middle of it.
    [[nodiscard]] gl::Rect fit_px(ivec2 shape) const;
};

// A film's image as it lies in the window.
struct Picture {
    const render::Film* film = nullptr;  // It may have fewer pixels than are shown.
    scene::CameraPose pose;
    scene::Lens lens;  // At the size that is shown.
    gl::Rect area_px;  // From the window's top left corner.
    ivec2 window_px{};
    uint64_t revision = 0;  // Rises when the film is drawn again.

    // The same area as OpenGL counts it, with rows that run upwards.
    [[nodiscard]] gl::Rect window_rect() const;
    // Copies it into the window.
    void show() const;
};

}  // namespace footfall::ui
