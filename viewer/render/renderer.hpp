#pragma once

#include <memory>
#include <span>

#include "viewer/render/grounds.hpp"
#include "viewer/render/particle_pass.hpp"
#include "viewer/render/silhouette_pass.hpp"
#include "viewer/render/sky_pass.hpp"

namespace footfall::render {

// All that a frame depends on besides the world and the lens.
struct Shot {
    scene::CameraPose pose;
    std::span<const scene::Actor> actors;
    double time_s = 0;
    scene::Barriers barriers;
    const scene::Look* look = nullptr;  // Without one, the world's. It may differ from frame to frame.
    std::optional<Vantage> frozen;      // Culls in the camera's stead, before one that the look names.
    scene::Sensor sensor;
    bool supersample = false;            // Whether the look's `supersampling` counts, as in a capture.
    std::span<const scene::Lamp> lamps;  // Besides the world's, such as a torch. The exposure ignores them.
    // Models that may be elsewhere in the next frame. Nothing is baked of them.
    std::span<const scene::Placement> loose;
    std::optional<uint32_t> inside;  // The id of whoever holds the camera. They show only in shadows and mirrors.
    // For while edits keep coming: props and lights show where they are now, with the light grid as it was.
    bool hasty = false;
};

// Draws one world, for the window and for capture alike. It needs a current OpenGL context.
class Renderer {
public:
    explicit Renderer(std::shared_ptr<const scene::World> world);

    // Draws this world from now on, into the same films. If a placement differs, the next shot that is not hasty bakes
    // the light again.
    void follow(std::shared_ptr<const scene::World> world);

    [[nodiscard]] const scene::World& world() const { return *world_; }
    // Of the still scenery.
    [[nodiscard]] const scene::Octree& octree() const { return scenery_.octree(); }
    [[nodiscard]] Statistics& statistics() { return device_.statistics; }
    [[nodiscard]] Result<std::unique_ptr<Film>> load_film(const scene::Lens& lens) const;

    Result<> draw(const Shot& shot, Film& film);
    // Must follow the draw() of the same film, while that shot's actors still exist.
    Result<Outlines> outline_people(const Film& film);

private:
    void bake(bool hasty);
    void take_look(const scene::Look& look, Film& film) const;
    Result<> cull(const Shot& shot, std::span<View> views, Film& film);
    void draw_shadows(const Frame& frame, std::span<const scene::Lamp> lamps, Film& film) const;
    void draw_sheet(const Frame& frame, std::span<const View> views, Film& film);
    const gl::Texture* draw_mirrors(const Frame& frame, std::span<const View> views, Film& film);
    void light_sheet(const Frame& frame, std::span<const View> views, std::span<const ShadowedLamp> lamps,
                     const Surroundings& surroundings, const Sheet& sheet);
    void draw_supersampled(const Frame& frame, std::span<const View> views, Film& film);
    [[nodiscard]] Result<> status() const;

    std::shared_ptr<const scene::World> world_;
    Device device_;
    Scenery scenery_;
    std::optional<scene::Lamps> lamps_;  // Always there.
    std::optional<Grounds> grounds_;     // From the first frame on.
    uint64_t bakes_ = 0;
    SkyPass sky_;
    ParticlePass particles_;
    gl::Texture noise_;
    LampVolumes lamp_volumes_;
    Crowd crowd_;
    std::optional<SilhouettePass> silhouettes_;
};

}  // namespace footfall::render
