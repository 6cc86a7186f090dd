#include "viewer/ui/viewport.hpp"

namespace footfall::ui {
namespace {

constexpr float turn_rad_per_unit = 0.005F;

}  // namespace

Viewport::Viewport(std::shared_ptr<const scene::World> world) : renderer_(std::move(world)) {
    free_camera(renderer_.world().cameras.front());
}

void Viewport::free_camera(const scene::Camera& from) {
    const scene::CameraKey key = from.key_at(drawn_ ? drawn_->time_s : 0);
    orbit_ = Orbit(key.position, key.target);
    free_fov_deg_ = std::clamp(from.lens.fov_deg, 30.0, 90.0);
    camera_.reset();
}

void Viewport::steer(const Gestures& gestures) {
    if (!film_ || (gestures.turn == vec2(0) && gestures.pan == vec2(0) && gestures.zoom == 0)) return;
    if (camera_) free_camera(world().cameras[*camera_]);
    orbit_.turn(gestures.turn * turn_rad_per_unit);
    orbit_.pan(gestures.pan * pixels_per_unit_ / film_->lens.mean_focal_px());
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

Result<> Viewport::draw(std::span<const scene::Actor> actors, const scene::Barriers& barriers, double time_s,
                        uint64_t crowd_version, ivec2 window_px, float pixels_per_unit) {
    const scene::Lens lens = lens_for(window_px);
    if (!film_ || film_->lens != lens) {
        film_.reset();
        drawn_.reset();
        film_ = TRY(renderer_.load_film(lens));
        optics_.emplace(lens);
    }
    const Drawn wanted{camera_ ? world().cameras[*camera_].pose_at(time_s, actors) : orbit_.pose(), time_s,
                       crowd_version};
    if (drawn_ != wanted) TRY(renderer_.draw({wanted.pose, actors, time_s, barriers}, *film_));
    drawn_ = wanted;
    pixels_per_unit_ = pixels_per_unit;
    corner_px_ = (window_px - lens.size) / 2;

    // The window's rows run upwards, and the image's downwards.
    const int top = window_px.y - corner_px_.y;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, film_->image().target.name());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, lens.size.x, lens.size.y, corner_px_.x, top, corner_px_.x + lens.size.x, top - lens.size.y,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
    return {};
}

std::optional<vec3> Viewport::ground_at(vec2 position) const {
    constexpr float step_m = 0.3F;
    if (!drawn_) return std::nullopt;
    const vec2 pixel = position * pixels_per_unit_ - vec2(corner_px_);
    const std::optional<dvec3> ray = optics_->ray(pixel);
    if (!ray || !Box2{vec2(0), film_->lens.size}.contains(pixel)) return std::nullopt;
    const vec3 eye = drawn_->pose.position;
    const vec3 direction = *ray * drawn_->pose.to_camera;
    const Box3& floor = world().floor;
    if (const std::optional<float> range_m = film_->read_scenery_range_m(pixel)) {
        const vec3 seen = eye + direction * *range_m;
        if (seen.z < floor.high.z + step_m) return seen;
    }
    const float range_m = (floor.low.z - eye.z) / direction.z;
    if (!(range_m > 0 && range_m < 1e5F)) return std::nullopt;
    return eye + direction * range_m;
}

std::optional<vec2> Viewport::position_of(vec3 point) const {
    if (!drawn_) return std::nullopt;
    const dvec3 seen = drawn_->pose.in_camera_space(point);
    if (seen.z < drawn_->pose.near_m) return std::nullopt;
    return (vec2(optics_->project(seen)) + vec2(corner_px_)) / pixels_per_unit_;
}

}  // namespace footfall::ui
