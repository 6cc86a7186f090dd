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

// A new look may change anything that the film has kept.
void take_look(const scene::Look& look, Film& film) {
    if (film.look == look) return;
    film.look = look;
    film.scenery_drawn_for.reset();
    const Settings settings = settings_for(look);
    if (settings == film.settings) return;
    film.settings = settings;
    film.shadows.emplace(settings);
}

}  // namespace

Renderer::Renderer(std::shared_ptr<const scene::World> world)
    : world_(std::move(world)),
      scenery_(*world_),
      shadowed_(shadowed_part(world_->floor, scenery_.bounds())),
      occupied_(shadowed_),
      roofs_(*world_),
      particles_(*world_, roofs_) {
    occupied_.add(scenery_.bounds());
}

Result<std::unique_ptr<Film>> Renderer::load_film(const scene::Lens& lens) const {
    return Film::create(lens);
}

Result<> Renderer::draw(const Shot& shot, Film& film) {
    const scene::Look& look = shot.look != nullptr ? *shot.look : world_->look;
    take_look(look, film);
    const Settings& settings = film.settings;
    const scene::CameraPose pose = with_near_plane(shot.pose, film, occupied_);
    film.scenery_drawn_from = pose;
    std::vector<View> views;
    views.reserve(film.map.views.size());
    for (const scene::LensView& view : film.map.views) views.push_back(view_through(view, pose));

    const scene::Daylight daylight = scene::daylight(look, roofs_.indoors(pose.position));
    const Frame frame{device_, look, settings, daylight, shot.time_s, scenery_, crowd_};
    device_.set_daylight(daylight);
    TRY(cull(shot, views, film));

    const std::vector<Cascade> cascades =
        fit_cascades(pose, film.map.widest_rad, daylight.to_light, shadowed_, world_->floor.low.z, settings);
    film.shadows->draw(device_, cascades, scenery_, crowd_);
    if (shot.supersample && look.effects.supersampling > 1) {
        draw_supersampled(frame, views, film);
    } else {
        draw_sheet(frame, views, *film.shadows, film);
    }

    const float darkness = daylight.night * (1 - roofs_.indoors(pose.position));
    const Take take{frame,       film.lens, film.map, film.lens_sources, pose,
                    shot.sensor, views,     film,     world_->seed,      darkness};
    particles_.draw(take, film.shelter);
    develop(take, film.darkroom, film.picture);
    return status();
}

Result<> Renderer::cull(const Shot& shot, std::span<View> views, Film& film) {
    const Timed timed(device_.statistics, "culling");
    const scene::Visibility& keys = film.look->visibility;
    const scene::Thrift thrift = keys.thrift_at(film.look->quality);
    scenery_.set_thrift(thrift);
    scenery_.set_time(shot.time_s);
    scenery_.set_barriers(shot.barriers);
    crowd_.begin_frame(shot.actors, shot.pose.position, film.lens.mean_focal_px(), thrift);

    std::optional<Vantage> frozen = shot.frozen;
    if (!frozen && !keys.frozen_frustum.empty()) {
        const size_t named = TRY(located("render.frozen_frustum", find_camera(world_->cameras, keys.frozen_frustum)));
        frozen = {world_->cameras[named].pose_at(shot.time_s, shot.actors), world_->cameras[named].lens};
    }
    if (std::exchange(film.frozen, frozen) != frozen) film.scenery_drawn_for.reset();
    film.sights.cull(views, scenery_, frozen);
    return {};
}

void Renderer::draw_supersampled(const Frame& frame, std::span<const View> views, Film& film) {
    if (!film.samples) film.samples.emplace(film.map.sheet_size);
    bool is_first = true;
    for (const vec2 shift_px : sample_shifts_px(frame.look.effects.supersampling)) {
        draw_sheet(frame, shifted(views, shift_px), *film.shadows, film);
        film.samples->add(device_, film.radiance, std::exchange(is_first, false));
    }
    film.samples->write_mean(device_, film.radiance);
}

void Renderer::draw_sheet(const Frame& frame, std::span<const View> views, const ShadowPass& shadows, Sheet& sheet) {
    if (const Sheet::Key key{views.front().world_to_clip, scenery_.revision(), frame.daylight.lamps_lit};
        sheet.scenery_drawn_for != key) {
        draw_scenery(frame, views, sheet.scenery);
        if (frame.settings.occlusion_samples > 0) sheet.occlusion.draw(device_, views, frame.settings, sheet.scenery);
        sheet.scenery_drawn_for = key;
    }
    draw_people(frame, views, sheet.scenery, sheet.gbuffer);
    draw_lighting(device_, views, sheet.gbuffer, shadows, sheet.radiance);
    sky_.draw(device_, views, frame.time_s, sheet.radiance);
    if (frame.look.glass) draw_blended(device_, views, scenery_, shadows, sheet.radiance);
}

Result<Outlines> Renderer::outline_people(const Film& film) {
    if (!silhouettes_) silhouettes_.emplace();
    Outlines found = silhouettes_->draw(device_, film, *film.scenery_drawn_from, crowd_);
    TRY(status());
    return found;
}

Result<> Renderer::status() const {
    TRY(device_.programs.status());
    return gl::check_errors();
}

}  // namespace footfall::render
