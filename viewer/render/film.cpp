#include "viewer/render/film.hpp"

#include "viewer/gl/driver.hpp"

namespace footfall::render {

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
    : Sheet(lens_map.sheet_size), lens(film_lens), map(std::move(lens_map)), picture(lens.size) {
    if (map.sources.empty()) return;
    lens_sources = gl::Texture::plain(GL_RGBA32F, lens.size);
    lens_sources.write(lens.size.y, GL_RGBA, GL_FLOAT, map.sources.data());
}

Download Film::download_rgba() const {
    return {image().target, lens.size, GL_RGBA, GL_UNSIGNED_BYTE, 4};
}

Download Film::download_ids() const {
    return {gbuffer.ids_target, map.sheet_size, GL_RED_INTEGER, GL_UNSIGNED_INT, sizeof(uint32_t)};
}

Download Film::download_depths() const {
    return {gbuffer.target, map.sheet_size, GL_DEPTH_COMPONENT, GL_FLOAT, sizeof(float)};
}

std::vector<uint8_t> Film::read_rgba() const {
    return download_rgba().take<uint8_t>();
}

std::vector<uint32_t> Film::read_ids() const {
    return ids_through_lens(map, download_ids().take<uint32_t>());
}

std::vector<float> Film::read_depths_m() const {
    return DepthImage(map, download_depths().take<float>(), scenery_drawn_from->near_m).axial_m();
}

std::optional<float> Film::read_scenery_range_m(ivec2 pixel) const {
    if (!scenery_drawn_from || glm::clamp(pixel, ivec2(0), lens.size - 1) != pixel) return std::nullopt;
    const dvec3 ideal_ray((dvec2(pixel) + 0.5 - lens.centre_px()) / lens.focal_px(), 1);
    const scene::LensSource source = is_bent() ? map.sources[pixel.y * lens.size.x + pixel.x]
                                               : scene::LensSource{pixel, static_cast<float>(glm::length(ideal_ray))};
    float stored = 1;
    scenery.target.read({ivec2(source.sheet_px), {1, 1}}, GL_DEPTH_COMPONENT, GL_FLOAT, &stored);
    if (stored >= 1 || source.range_per_depth == 0) return std::nullopt;
    return depth_in_metres(stored, scenery_drawn_from->near_m) * source.range_per_depth;
}

}  // namespace footfall::render
