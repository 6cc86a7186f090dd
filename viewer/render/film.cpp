#include "viewer/render/film.hpp"

#include "viewer/gl/driver.hpp"

namespace footfall::render {
namespace {

template <class T>
std::vector<T> read_all(const gl::Framebuffer& source, ivec2 size, GLenum layout, GLenum type, size_t per_pixel = 1) {
    std::vector<T> pixels(per_pixel * size.x * size.y);
    source.read({{}, size}, layout, type, pixels.data());
    return pixels;
}

// Labels take the nearest pixel of the sheet: a blend of two ids or two depths would be neither.
template <class T, class Convert>
std::vector<T> through_lens(const scene::LensMap& map, const std::vector<T>& sheet, T blind, Convert convert) {
    std::vector<T> image;
    image.reserve(map.sources.size());
    for (const scene::LensSource& source : map.sources) {
        const ivec2 pixel(source.sheet_px);
        image.push_back(source.range_per_depth > 0 ? convert(sheet[pixel.y * map.sheet_size.x + pixel.x], source)
                                                   : blind);
    }
    return image;
}

float depth_in_metres(float stored, float near_m) {
    return stored < 1 ? near_m / (1 - stored) : infinity;
}

}  // namespace

Result<std::unique_ptr<Film>> Film::create(const scene::Lens& lens) {
    scene::LensMap map = scene::map_lens(lens);
    const ivec2 largest = glm::max(map.sheet_size, lens.size);
    const int most_px = gl::integer_limit(GL_MAX_TEXTURE_SIZE);
    if (std::max(largest.x, largest.y) > most_px) {
        return bad_input(
            "its lens needs {}x{} pixels to draw on, but the graphics driver allows {}; use a smaller size", largest.x,
            largest.y, most_px);
    }
    auto film = std::make_unique<Film>(lens, std::move(map));
    TRY(gl::check_errors());
    return film;
}

Film::Film(const scene::Lens& film_lens, scene::LensMap lens_map)
    : Sheet(lens_map.sheet_size),
      lens(film_lens),
      map(std::move(lens_map)),
      toned(map.sheet_size),
      smoothed(map.sheet_size) {
    if (map.sources.empty()) return;
    remapped.emplace(lens.size);
    lens_sources = gl::Texture::plain(GL_RGBA32F, lens.size);
    lens_sources.write(lens.size.y, GL_RGBA, GL_FLOAT, map.sources.data());
}

std::vector<uint8_t> Film::read_rgba() const {
    return read_all<uint8_t>(image().target, lens.size, GL_RGBA, GL_UNSIGNED_BYTE, 4);
}

std::vector<uint32_t> Film::read_ids() const {
    auto sheet = read_all<uint32_t>(gbuffer.ids_target, map.sheet_size, GL_RED_INTEGER, GL_UNSIGNED_INT);
    if (!remapped) return sheet;
    return through_lens(map, sheet, 0U, [](uint32_t id, const scene::LensSource&) { return id; });
}

std::vector<float> Film::read_depths_m() const {
    auto sheet = read_all<float>(gbuffer.target, map.sheet_size, GL_DEPTH_COMPONENT, GL_FLOAT);
    for (float& depth : sheet) depth = depth_in_metres(depth, scenery_drawn_from->near_m);
    if (!remapped) return sheet;
    return through_lens(map, sheet, std::nanf(""), [](float depth_m, const scene::LensSource& source) {
        return std::isinf(depth_m) ? depth_m : depth_m * source.axial_per_depth;
    });
}

std::optional<float> Film::read_scenery_range_m(ivec2 pixel) const {
    if (!scenery_drawn_from || glm::clamp(pixel, ivec2(0), lens.size - 1) != pixel) return std::nullopt;
    const dvec3 ideal_ray((dvec2(pixel) + 0.5 - lens.centre_px()) / lens.focal_px(), 1);
    const scene::LensSource source = remapped ? map.sources[pixel.y * lens.size.x + pixel.x]
                                              : scene::LensSource{pixel, static_cast<float>(glm::length(ideal_ray))};
    float stored = 1;
    scenery.target.read({ivec2(source.sheet_px), {1, 1}}, GL_DEPTH_COMPONENT, GL_FLOAT, &stored);
    if (stored >= 1 || source.range_per_depth == 0) return std::nullopt;
    return depth_in_metres(stored, scenery_drawn_from->near_m) * source.range_per_depth;
}

}  // namespace footfall::render
