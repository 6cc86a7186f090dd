#pragma once

#include <memory>
#include <optional>

#include "viewer/render/renderer.hpp"
#include "viewer/ui/input.hpp"
#include "viewer/ui/orbit.hpp"

namespace footfall::ui {

// The picture of one world in the window, through one of its cameras or a free one. Positions are in the window's
// own coordinates, which on some displays are not pixels.
class Viewport {
public:
    // The free camera starts where the world's first camera stands.
    explicit Viewport(std::shared_ptr<const scene::World> world);

    [[nodiscard]] const scene::World& world() const { return renderer_.world(); }
    // An index into the world's cameras, or nothing for the free one.
    [[nodiscard]] std::optional<size_t> camera() const { return camera_; }
    void look_through(std::optional<size_t> camera) { camera_ = camera; }
    // A drag or the wheel frees the camera, from where it stands.
    void steer(const Gestures& gestures);

    // Draws into the window. `crowd_version` must change whenever the actors or barriers do at one and the same time.
    Result<> draw(std::span<const scene::Actor> actors, const scene::Barriers& barriers, double time_s,
                  uint64_t crowd_version, ivec2 window_px, float pixels_per_unit);

    // The point of the floor that was last drawn there, or that a wall or a tree hid.
    [[nodiscard]] std::optional<vec3> ground_at(vec2 position) const;
    // Nothing for a point behind the camera.
    [[nodiscard]] std::optional<vec2> position_of(vec3 point) const;

private:
    struct Drawn {
        scene::CameraPose pose;
        double time_s = 0;
        uint64_t crowd_version = 0;

        bool operator==(const Drawn&) const = default;
    };

    void free_camera(const scene::Camera& from);
    [[nodiscard]] scene::Lens lens_for(ivec2 window_px) const;

    render::Renderer renderer_;
    std::unique_ptr<render::Film> film_;
    std::optional<scene::Optics> optics_;
    std::optional<size_t> camera_;
    Orbit orbit_;
    double free_fov_deg_ = 60;
    std::optional<Drawn> drawn_;
    ivec2 corner_px_{};
    float pixels_per_unit_ = 1;
};

}  // namespace footfall::ui
