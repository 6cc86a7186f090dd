#include "viewer/capture/studio.hpp"

namespace footfall::capture {

Exposure LatentExposure::collect() && {
    exposure.rgba = rgba.take<uint8_t>();
    exposure.sheet_ids = ids.take<uint32_t>();
    exposure.sheet_depths = depths.take<float>();
    exposure.silhouettes = outlines.measure();
    return std::move(exposure);
}

Result<std::unique_ptr<Studio>> Studio::open(const scene::Replica& replica, const Options& options,
                                             const Schedule& schedule) {
    auto studio = std::make_unique<Studio>(replica, options);
    for (const scene::Camera& camera : schedule.cameras) TRY(studio->load(studio->stands_.emplace_back(Stand{camera})));
    return studio;
}

Studio::Studio(const scene::Replica& replica, const Options& options)
    : replica_(replica), options_(options), renderer_(replica.world()) {}

Result<> Studio::load(Stand& stand) const {
    if (stand.film && stand.film->lens == stand.camera.lens) return {};
    stand.film = TRY(located(fmt::format("camera '{}'", stand.camera.name), renderer_.load_film(stand.camera.lens)));
    stand.map = std::make_shared<const scene::LensMap>(stand.film->map);
    return {};
}

// A video cannot change its size or end early, so a camera keeps the first, and stays as it was if it is removed.
Result<> Studio::follow(std::shared_ptr<const scene::World> world) {
    if (world == world_) return {};
    world_ = std::move(world);
    for (Stand& stand : stands_) {
        const auto now = std::ranges::find(world_->cameras, stand.camera.name, &scene::Camera::name);
        if (now == world_->cameras.end()) continue;
        stand.camera = *now;
        stand.camera.lens.size = stand.film->lens.size;
        TRY(load(stand));
    }
    if (options_.needs_people()) counters_ = std::make_shared<const std::vector<CounterLine>>(lay_counters(*world_));
    return {};
}

Result<std::shared_ptr<const Moment>> Studio::stage(uint32_t number, const tracks::Frame& frame,
                                                    std::vector<tracks::Count> counts) {
    TRY(follow(replica_.world_at(frame.time_s)));
    moment_ = std::make_shared<const Moment>(Moment{number, frame.time_s,
                                                    scene::cast_actors(frame, replica_.cast(), world_->seed),
                                                    replica_.barriers_at(frame.time_s), counters_, std::move(counts)});
    return moment_;
}

Result<LatentExposure> Studio::expose(size_t index) {
    const auto& [camera, film, map] = stands_[index];
    const render::Shot shot{.pose = camera.pose_at(moment_->time_s, moment_->actors),
                            .actors = moment_->actors,
                            .time_s = moment_->time_s,
                            .barriers = moment_->barriers,
                            .look = &world_->look,
                            .sensor = camera.sensor,
                            .supersample = true};
    renderer_.statistics().switch_on(world_->look.visibility.statistics);
    TRY(renderer_.draw(shot, *film));
    LatentExposure latent{
        {moment_, camera.lens, shot.pose, camera.sensor.quality, map, film->scenery_drawn_from->near_m}};
    if (options_.needs_people()) {
        latent.outlines = TRY(renderer_.outline_people(*film));
        latent.ids = film->download_ids();
    }
    if (options_.needs_joints() || options_.labels.depth) latent.depths = film->download_depths();
    latent.rgba = film->download_rgba();
    if (world_->look.visibility.statistics) {
        glFinish();
        const std::string title = fmt::format("{}, image {}", camera.name, moment_->number);
        fmt::print(stderr, "{}", render::table_of(title, renderer_.statistics().end_frame()));
    }
    return latent;
}

}  // namespace footfall::capture
