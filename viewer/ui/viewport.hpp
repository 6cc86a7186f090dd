#pragma once

#include <chrono>
#include <memory>
#include <optional>

#include "viewer/render/renderer.hpp"
#include "viewer/ui/governor.hpp"
#include "viewer/ui/input.hpp"
#include "viewer/ui/orbit.hpp"

namespace footfall::ui {

// The picture of one world in the window, through one of its cameras or a free one. Positions are in the window's
// own coordinates, which on some displays are not pixels.
class Viewport {
public:
    // The free camera starts where the world's first camera stands.
    explicit Viewport(std::shared_ptr<const scene::World> world);

    // Whether it was made for this world.
    [[nodiscard]] bool began_with(const scene::World& first) const { return &renderer_.world() == &first; }
    // Takes up that world as edits have left it. A camera that is gone becomes the free one.
    void follow(std::shared_ptr<const scene::World> edited);
    [[nodiscard]] const scene::World& world() const { return *world_; }
    // An index into the world's cameras, or nothing for the free one.
    [[nodiscard]] std::optional<size_t> camera() const { return camera_; }
    void look_through(std::optional<size_t> camera) { camera_ = camera; }
    // A drag or the wheel frees the camera, from where it stands.
    void steer(const Gestures& gestures);

    // Draws into the window, with as much effort as there is time for, and with the most once nothing changes.
    // `crowd_version` must change whenever the actors or barriers do at one and the same time.
    Result<> draw(std::span<const scene::Actor> actors, const scene::Barriers& barriers, double time_s,
                  uint64_t crowd_version, ivec2 window_px, float pixels_per_unit);
    // Follows each draw(), with the time that the whole frame took to make.
    void note_work(double frame_s);
    // Of the picture that is shown.
    [[nodiscard]] Effort effort() const { return drawn_ ? drawn_->effort : governor_.effort(); }
    // Empty until a frame has been drawn with `measures` on.
    [[nodiscard]] const render::FrameCost& costs() const { return costs_; }

    // Keeps culling as for the view that was last drawn.
    void freeze(bool frozen);
    [[nodiscard]] bool is_frozen() const { return frozen_.has_value(); }

    // The point of the floor that was last drawn there, or that a wall or a tree hid.
    [[nodiscard]] std::optional<vec3> ground_at(vec2 position) const;
    // Nothing for a point behind the camera.
    [[nodiscard]] std::optional<vec2> position_of(vec3 point) const;

    std::optional<scene::Inspect> inspect;  // In place of the look's.
    bool measures = false;

private:
    using Clock = std::chrono::steady_clock;

    // All that a picture depends on, but for the effort.
    struct Subject {
        scene::CameraPose pose;
        scene::Lens lens;  // At the size that it is shown.
        double time_s = 0;
        uint64_t crowd_version = 0;
        std::shared_ptr<const scene::World> world;
        std::optional<scene::Inspect> inspect;
        std::optional<render::Vantage> frozen;
        bool measured = false;

        bool operator==(const Subject&) const = default;
    };
    struct Drawn {
        Subject subject;
        Effort effort;
        const render::Film* film = nullptr;
    };

    void free_camera(const scene::Camera& from);
    [[nodiscard]] scene::Lens lens_for(ivec2 window_px) const;
    [[nodiscard]] std::optional<render::Vantage> frozen_at(double time_s, std::span<const scene::Actor> actors) const;
    Result<> expose(const Subject& subject, Effort effort, render::Shot shot);
    void show(ivec2 window_px);

    std::shared_ptr<const scene::World> world_;
    render::Renderer renderer_;
    // The most effort has a film of its own, so that coming to rest and moving on make no new images.
    std::unique_ptr<render::Film> best_film_;
    std::unique_ptr<render::Film> quick_film_;
    Governor governor_;
    Clock::time_point changed_at_;
    bool awaits_note_ = false;
    render::FrameCost costs_;
    std::optional<render::Vantage> frozen_;
    std::optional<scene::Optics> optics_;
    std::optional<size_t> camera_;
    Orbit orbit_;
    double free_fov_deg_ = 60;
    std::optional<Drawn> drawn_;
    ivec2 corner_px_{};
    float pixels_per_unit_ = 1;
};

}  // namespace footfall::ui
