#include "viewer/render/renderer.hpp"

#include "viewer/gl/driver.hpp"
#include "viewer/render/blended_pass.hpp"

namespace footfall::render {
namespace {

// The floor with its people and the scenery near it. A far backdrop would spread the shadow maps thin.
Box3 shadowed_part(const Box3& floor, const Box3& scenery) {
    constexpr float tallest_m = 30;
    const float margin_m = std::clamp(0.25F * glm::length(floor.size()), 3.0F, 30.0F);
    Box3 part = floor.grown(0.5F);
    part.high.z += 2;
    Box3 near = floor.grown(margin_m);
    near.high.z = floor.high.z + tallest_m;
    if (!scenery.empty()) part.add(Box3{glm::max(scenery.low, near.low), glm::min(scenery.high, near.high)});
    return part;
}

// Seen from far away, surfaces that lie close together would flicker unless the near plane moves out too.
scene::CameraPose with_near_plane(scene::CameraPose pose, const Film& film, const Box3& occupied) {
    const vec3 eye = pose.position;
    const float free_m = glm::distance(eye, glm::clamp(eye, occupied.low, occupied.high));
    pose.near_m = std::max(pose.near_m, 0.5F * free_m * std::cos(film.map.widest_rad));
    return pose;
}

}  // namespace

Renderer::Renderer(std::shared_ptr<const scene::World> world)
    : world_(std::move(world)),
      scenery_(*world_),
      shadowed_(shadowed_part(world_->floor, scenery_.bounds())),
      occupied_(shadowed_),
      roofs_(*world_) {
    occupied_.add(scenery_.bounds());
}

Result<std::unique_ptr<Film>> Renderer::load_film(const scene::Lens& lens) const {
    return Film::create(lens, settings_for(world_->look.quality));
}

Result<> Renderer::draw(const Shot& shot, Film& film) {
    const Settings& settings = film.settings;
    const scene::CameraPose pose = with_near_plane(shot.pose, film, occupied_);
    const scene::Daylight daylight = scene::daylight(world_->look, roofs_.indoors(pose.position));
    const std::vector<Cascade> cascades =
        fit_cascades(pose, film.map.widest_rad, daylight.to_light, shadowed_, world_->floor.low.z, settings);
    std::vector<View> views;
    views.reserve(film.map.views.size());
    for (const scene::LensView& view : film.map.views) views.push_back(view_through(view, pose));
    device_.set_daylight(daylight);
    crowd_.begin_frame(shot.actors, pose.position, static_cast<float>(film.lens.focal_px()),
                       settings.pixels_per_triangle);

    scenery_.set_barriers(shot.barriers);
    if (film.scenery_drawn_from != pose || film.scenery_revision != scenery_.revision()) {
        draw_scenery(device_, views, scenery_, settings, film.scenery);
        if (film.occlusion) film.occlusion->draw(device_, views, settings, film.scenery);
        film.scenery_drawn_from = pose;
        film.scenery_revision = scenery_.revision();
    }
    film.shadows.draw(device_, cascades, scenery_, crowd_);
    draw_people(device_, views, crowd_, settings, film.scenery, film.gbuffer);
    draw_lighting(device_, views, film.gbuffer, film.shadows, film.radiance);
    sky_.draw(device_, views, shot.time_s, film.radiance);
    draw_blended(device_, views, scenery_, film.shadows, film.radiance);
    map_tones(device_, film.radiance, film.toned);
    smooth_edges(device_, film.toned, settings, film.smoothed);
    if (film.remapped) remap_through_lens(device_, film.smoothed, film.lens_sources, *film.remapped);
    return status();
}

Result<std::vector<Silhouette>> Renderer::outline_people(const Film& film) {
    if (!silhouettes_) silhouettes_.emplace();
    std::vector<Silhouette> found = silhouettes_->draw(device_, film, *film.scenery_drawn_from, crowd_);
    TRY(status());
    return found;
}

Result<> Renderer::status() const {
    TRY(device_.programs.status());
    return gl::check_errors();
}

}  // namespace footfall::render
