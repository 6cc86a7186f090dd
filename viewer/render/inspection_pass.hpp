#pragma once

#include "viewer/render/film.hpp"

namespace footfall::render {

// Fills the image with the view that the look asks for, if any, and draws the edges of a frozen frustum over it. For
// the views of light, the lighting pass has put just that into the radiance.
void draw_inspection(const Frame& frame, std::span<const View> views, const Film& film);

}  // namespace footfall::render
