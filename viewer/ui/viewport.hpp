#pragma once

#include <chrono>
#include <map>
#include <memory>
#include <optional>

#include "viewer/render/renderer.hpp"
#include "viewer/ui/governor.hpp"
#include "viewer/ui/views/highlight.hpp"
#include "viewer/ui/views/navigator.hpp"

namespace footfall::ui {

struct Gestures;

struct Ray {
    vec3 origin{};
    vec3 direction{};  // One unit long.
};

// The picture of one world in the window. Positions are in the window's own coordinates, which on some displays are
// not pixels, and every answer is about the picture that was drawn last.
class Viewport {
public:
    explicit Viewport(std::shared_ptr<const scene::World> world);

    // Takes up the world as edits have left it.
    void follow(std::shared_ptr<const scene::World> edited);
    [[nodiscard]] const scene::World& world() const { return *world_; }
    [[nodiscard]] const std::shared_ptr<const scene::World>& shared_world() const { return world_; }
    [[nodiscard]] render::Renderer& renderer() { return renderer_; }

    [[nodiscard]] Navigator& navigator() { return navigator_; }
    // An index into the world's cameras, or nothing for the free one.
    [[nodiscard]] std::optional<size_t> camera() const { return navigator_.camera(); }
    void look_through(std::optional<size_t> camera);
    // Glides to where all of the box shows.
    void frame(const Box3& box) { navigator_.frame(box, aspect()); }
    // Once a frame. `move` is to the right, ahead and up.
    void steer(const Gestures& gestures, vec3 move, bool hurries, double elapsed_s, const Staging& staging);

    // Draws into the window, with as much effort as there is time for, and with the most once nothing changes.
    Result<> draw(const Staging& staging, const Pane& pane);
    // The part of draw() that needs no window.
    Result<> prepare(const Staging& staging, const Pane& pane);
    // Part of draw(), and to be repeated by whoever paints over the picture.
    Result<> highlight(std::span<const scene::Actor> actors);
    // Follows each draw(), with the time that the whole frame took to make.
    void note_work(double frame_s);
    // Makes the next draw() use the most effort, however long that takes.
    void do_best() { does_best_ = true; }
    // Whether the picture will change even if the world and the user do nothing.
    [[nodiscard]] bool is_busy() const;
    // Of the picture that is shown.
    [[nodiscard]] Effort effort() const { return drawn_ ? drawn_->effort : governor_.effort(); }
    // Empty until a frame has been drawn with `measures` on.
    [[nodiscard]] const render::FrameCost& costs() const { return costs_; }

    // Keeps culling as for the view that was last drawn.
    void freeze(bool frozen);
    [[nodiscard]] bool is_frozen() const { return frozen_.has_value(); }

    // Null before the first draw().
    [[nodiscard]] const Picture* picture() const { return drawn_ ? &picture_ : nullptr; }
    // What the picture covers, and the width over the height of what it may cover.
    [[nodiscard]] Box2 area() const;
    [[nodiscard]] double aspect() const;
    // In the film's pixels. Empty unless `outlines` is on.
    [[nodiscard]] const std::vector<render::Silhouette>& silhouettes() const { return silhouettes_; }

    // Nothing outside the picture, and where the lens is blind.
    [[nodiscard]] std::optional<Ray> ray_at(vec2 position) const;
    // The point of the scenery that shows there, or that a person hides.
    [[nodiscard]] std::optional<vec3> surface_at(vec2 position) const;
    // The point of the floor that shows there, or that a wall or a tree hides.
    [[nodiscard]] std::optional<vec3> ground_at(vec2 position) const;
    // The id of whoever shows there or within a few pixels, or 0.
    [[nodiscard]] uint32_t person_at(vec2 position) const;
    // An index into the world's placements: the smallest whose box holds what shows there.
    [[nodiscard]] std::optional<size_t> placement_at(vec2 position) const;
    // In the model's own space.
    [[nodiscard]] Box3 bounds_of(const scene::Placement& placement) const;
    // Nothing for a point behind the camera.
    [[nodiscard]] std::optional<vec2> position_of(vec3 point) const;

    std::optional<scene::Inspect> inspect;  // In place of the look's.
    bool measures = false;
    bool outlines = false;
    uint32_t highlighted = 0;             // A person's id.
    std::vector<scene::Placement> loose;  // Drawn as well, such as a prop while it is dragged.

private:
    using Clock = std::chrono::steady_clock;

    // All that a picture depends on, but for the effort.
    struct Subject {
        scene::CameraPose pose;
        scene::Lens lens;  // At the size that it is shown.
        double time_s = 0;
        uint64_t crowd_version = 0;
        std::shared_ptr<const scene::World> world;
        const scene::Camera* camera = nullptr;  // One of the world's.
        scene::Bearer bearer;
        std::vector<std::pair<const model::Model*, glm::mat4>> loose;
        std::optional<scene::Inspect> inspect;
        std::optional<render::Vantage> frozen;
        bool measured = false;
        bool outlined = false;
        bool hasty = false;  // See render::Shot.

        bool operator==(const Subject&) const = default;
    };
    struct Drawn {
        Subject subject;
        Effort effort;
    };

    [[nodiscard]] Subject subject_of(const Staging& staging, const Pane& pane) const;
    [[nodiscard]] std::optional<render::Vantage> frozen_at(const Staging& staging) const;
    Result<> expose(const Subject& subject, Effort effort, const Staging& staging);
    // From the picture's corner, in the pixels that are shown.
    [[nodiscard]] vec2 pixel_at(vec2 position) const;

    std::shared_ptr<const scene::World> world_;
    render::Renderer renderer_;
    Navigator navigator_;
    // The most effort has a film of its own, so that coming to rest and moving on make no new images.
    std::unique_ptr<render::Film> best_film_;
    std::unique_ptr<render::Film> quick_film_;
    Governor governor_;
    Clock::time_point changed_at_;
    Clock::time_point edits_end_at_;
    bool awaits_note_ = false;
    bool does_best_ = false;
    render::FrameCost costs_;
    std::optional<render::Vantage> frozen_;
    std::optional<Drawn> drawn_;
    Pane pane_;
    Picture picture_;
    std::optional<scene::Optics> optics_;
    std::vector<render::Silhouette> silhouettes_;
    Highlight highlight_;
    mutable std::map<std::string, Box3> model_bounds_;  // By hash.
};

}  // namespace footfall::ui
