#include "server/report/canvas.hpp"

#include <stb_image_write.h>

#include "server/nav/grid.hpp"
#include "server/report/lettering.hpp"

namespace footfall::report {

void Canvas::blend(ivec2 pixel, Colour colour, float opacity) {
    if (pixel.x < 0 || pixel.y < 0 || pixel.x >= size_.x || pixel.y >= size_.y) return;
    if (!clip_.empty() && !clip_.contains(vec2(pixel) + 0.5F)) return;
    Colour& there = pixels_[static_cast<size_t>(pixel.y) * size_.x + pixel.x];
    there = glm::mix(there, colour, opacity);
}

void Canvas::line(const Segment& segment, float width, Colour colour, float opacity) {
    const nav::Grid grid{{0, 0}, 1, size_.x, size_.y};
    nav::for_each_cell_near(grid, segment, width / 2 + 1, [&](ivec2 pixel) {
        const float cover = std::clamp(width / 2 + 0.5F - segment.distance_to(grid.centre(pixel)), 0.0F, 1.0F);
        if (cover > 0) blend(pixel, colour, cover * opacity);
    });
}

void Canvas::polyline(std::span<const vec2> points, float width, Colour colour, float opacity) {
    for (size_t i = 1; i < points.size(); ++i) line({points[i - 1], points[i]}, width, colour, opacity);
}

void Canvas::fill(const Box2& box, Colour colour, float opacity) {
    const nav::Grid grid{{0, 0}, 1, size_.x, size_.y};
    nav::for_each_cell(grid.window(box.grown(-0.25F)), [&](ivec2 pixel) { blend(pixel, colour, opacity); });
}

void Canvas::text(vec2 at, std::string_view words, Align align, Colour colour, float height) {
    const Lettering lettering = letter(words, height);
    const ivec2 corner(glm::round(at - vec2(lettering.width * static_cast<float>(align) / 2, 0)));
    for (const Lettering::Dot& dot : lettering.dots) blend(corner + dot.pixel, colour, dot.cover);
}

Result<> Canvas::save_png(const fs::path& file) const {
    std::vector<uint8_t> bytes;
    bytes.reserve(3 * pixels_.size());
    for (const Colour& pixel : pixels_) {
        for (int channel = 0; channel < 3; ++channel) bytes.push_back(std::lround(255 * pixel[channel]));
    }
    std::string png;
    const auto append = [](void* to, void* data, int size) {
        static_cast<std::string*>(to)->append(static_cast<const char*>(data), size);
    };
    if (stbi_write_png_to_func(append, &png, size_.x, size_.y, 3, bytes.data(), 3 * size_.x) == 0) {
        return failure("cannot encode {}", file.string());
    }
    return write_file(file, png);
}

}  // namespace footfall::report
