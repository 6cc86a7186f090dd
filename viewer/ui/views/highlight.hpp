#pragma once

#include "viewer/gl/programs.hpp"
#include "viewer/ui/views/picture.hpp"

namespace footfall::ui {

// Draws a line round what a picture shows of one person.
class Highlight {
public:
    // Only the pixels in `near_px` are looked at, which count from the picture's top left corner.
    Result<> draw(const Picture& picture, uint32_t person, const Box2& near_px, float width_px);

private:
    gl::Programs programs_;
    gl::VertexArray no_vertices_ = gl::VertexArray::create();
};

}  // namespace footfall::ui
