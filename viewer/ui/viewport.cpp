#include "viewer/ui/viewport.hpp"

#include "viewer/gl/driver.hpp"

namespace footfall::ui {
namespace {

constexpr float turn_rad_per_unit = 0.005F;
constexpr std::chrono::milliseconds at_rest_after(400);

}  // namespace

Viewport::Viewport(std::shared_ptr<const scene::World> world) : world_(world), renderer_(std::move(world)) {
    free_camera(world_->cameras.front());
}

void Viewport::follow(std::shared_ptr<const scene::World> edited) {
    if (edited == world_) return;
    if (camera_) {
        const scene::Camera& before = world_->cameras[*camera_];
        const Result<size_t> found = scene::find_camera(edited->cameras, before.name);
        found ? look_through(*found) : free_camera(before);
    }
    world_ = std::move(edited);
}

void Viewport::free_camera(const scene::Camera& from) {
    const scene::CameraKey key = from.key_at(drawn_ ? drawn_->subject.time_s : 0);
    orbit_ = Orbit(key.position, key.target);
    free_fov_deg_ = std::clamp(from.lens.fov_deg, 30.0, 90.0);
    camera_.reset();
}

void Viewport::steer(const Gestures& gestures) {
    if (!drawn_ || (gestures.turn == vec2(0) && gestures.pan == vec2(0) && gestures.zoom == 0)) return;
    if (camera_) free_camera(world().cameras[*camera_]);
    orbit_.turn(gestures.turn * turn_rad_per_unit);
    orbit_.pan(gestures.pan * pixels_per_unit_ / drawn_->subject.lens.mean_focal_px());
    orbit_.zoom(gestures.zoom);
}

// A named camera keeps its shape, so that the window shows what a capture would.
scene::Lens Viewport::lens_for(ivec2 window_px) const {
    if (!camera_) return {.size = window_px, .fov_deg = free_fov_deg_};
    scene::Lens lens = world().cameras[*camera_].lens;
    const vec2 room = vec2(window_px) / vec2(lens.size);
    lens.size = glm::max(ivec2(glm::round(vec2(lens.size) * std::min(room.x, room.y))), 1);
    return lens;
}

void Viewport::freeze(bool frozen) {
    frozen_.reset();
    if (frozen && drawn_) frozen_ = {drawn_->subject.pose, drawn_->subject.lens};
}

// An edit may name any camera, and one that does not exist must not close the window.
std::optional<render::Vantage> Viewport::frozen_at(double time_s, std::span<const scene::Actor> actors) const {
    const std::string& name = world_->look.visibility.frozen_frustum;
    const auto named = std::ranges::find(world_->cameras, name, &scene::Camera::name);
    if (frozen_ || name.empty() || named == world_->cameras.end()) return frozen_;
    return render::Vantage{named->pose_at(time_s, actors), named->lens};
}

Result<> Viewport::draw(std::span<const scene::Actor> actors, const scene::Barriers& barriers, double time_s,
                        uint64_t crowd_version, ivec2 window_px, float pixels_per_unit) {
    const scene::Look& look = world_->look;
    governor_.follow(look.visibility.adapt, {look.quality, look.visibility.scale});
    const Subject subject{.pose = camera_ ? world_->cameras[*camera_].pose_at(time_s, actors) : orbit_.pose(),
                          .lens = lens_for(window_px),
                          .time_s = time_s,
                          .crowd_version = crowd_version,
                          .world = world_,
                          .inspect = inspect,
                          .frozen = frozen_at(time_s, actors),
                          // A GPU's time is known in no other way.
                          .measured = measures || (look.visibility.adapt.enabled && !gl::draws_in_software())};
    render::Shot shot{subject.pose, actors, time_s, barriers};
    if (camera_) shot.sensor = world_->cameras[*camera_].sensor;
    awaits_note_ = !drawn_ || drawn_->subject != subject;
    if (awaits_note_) {
        TRY(expose(subject, governor_.effort(), shot));
    } else if (drawn_->effort != governor_.most() && Clock::now() > changed_at_ + at_rest_after) {
        TRY(expose(subject, governor_.most(), shot));
    }
    costs_ = renderer_.statistics().end_frame();
    pixels_per_unit_ = pixels_per_unit;
    show(window_px);
    return {};
}

Result<> Viewport::expose(const Subject& subject, Effort effort, render::Shot shot) {
    drawn_.reset();
    scene::Lens lens = subject.lens;
    lens.size = glm::max(ivec2(glm::round(vec2(lens.size) * effort.scale)), 1);
    std::unique_ptr<render::Film>& film = effort == governor_.most() ? best_film_ : quick_film_;
    if (!film || film->lens != lens) {
        film.reset();
        film = TRY(renderer_.load_film(lens));
    }
    scene::Look look = world_->look;
    look.quality = effort.quality;
    look.visibility.inspect = inspect.value_or(look.visibility.inspect);
    look.visibility.frozen_frustum.clear();
    shot.look = &look;
    shot.frozen = subject.frozen;
    renderer_.statistics().switch_on(subject.measured);
    TRY(renderer_.draw(shot, *film));
    drawn_ = {subject, effort, film.get()};
    optics_.emplace(subject.lens);
    return {};
}

void Viewport::show(ivec2 window_px) {
    const ivec2 shown = drawn_->subject.lens.size;
    const ivec2 made = drawn_->film->lens.size;
    corner_px_ = (window_px - shown) / 2;
    // The window's rows run upwards, and the image's downwards.
    const int top = window_px.y - corner_px_.y;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, drawn_->film->image().target.name());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, made.x, made.y, corner_px_.x, top, corner_px_.x + shown.x, top - shown.y,
                      GL_COLOR_BUFFER_BIT, made == shown ? GL_NEAREST : GL_LINEAR);
}

void Viewport::note_work(double frame_s) {
    if (!std::exchange(awaits_note_, false)) return;
    changed_at_ = Clock::now();
    governor_.observe(gl::draws_in_software() ? frame_s : std::max(frame_s, render::total_of(costs_).ms / 1000));
}

std::optional<vec3> Viewport::ground_at(vec2 position) const {
    constexpr float step_m = 0.3F;
    if (!drawn_) return std::nullopt;
    const vec2 shown_px = drawn_->subject.lens.size;
    const vec2 pixel = position * pixels_per_unit_ - vec2(corner_px_);
    const std::optional<dvec3> ray = optics_->ray(pixel);
    if (!ray || !Box2{vec2(0), shown_px}.contains(pixel)) return std::nullopt;
    const vec3 eye = drawn_->subject.pose.position;
    const vec3 direction = *ray * drawn_->subject.pose.to_camera;
    const render::Film& film = *drawn_->film;
    const Box3& floor = world().floor;
    if (const std::optional<float> range_m = film.read_scenery_range_m(pixel * vec2(film.lens.size) / shown_px)) {
        const vec3 seen = eye + direction * *range_m;
        if (seen.z < floor.high.z + step_m) return seen;
    }
    const float range_m = (floor.low.z - eye.z) / direction.z;
    if (!(range_m > 0 && range_m < 1e5F)) return std::nullopt;
    return eye + direction * range_m;
}

std::optional<vec2> Viewport::position_of(vec3 point) const {
    if (!drawn_) return std::nullopt;
    const dvec3 seen = drawn_->subject.pose.in_camera_space(point);
    if (seen.z < drawn_->subject.pose.near_m) return std::nullopt;
    return (vec2(optics_->project(seen)) + vec2(corner_px_)) / pixels_per_unit_;
}

}  // namespace footfall::ui
