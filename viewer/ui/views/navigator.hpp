#pragma once

#include "viewer/scene/camera_framing.hpp"
#include "viewer/ui/views/eye.hpp"
#include "viewer/ui/views/solids.hpp"

namespace footfall::ui {

// What moves in the world, at the moment that is shown.
struct Staging {
    std::span<const scene::Actor> actors;
    scene::Barriers barriers;
    double time_s = 0;
    uint64_t crowd_version = 0;  // Must change whenever the actors or barriers do at one and the same time.
};

// What the user did to the camera in one frame. Spots are as Eye has them.
struct Steering {
    vec2 turn_rad{};
    vec2 pointer{};
    vec2 pan{};  // By which the pointer was dragged to where it is.
    float zoom = 0;
    vec3 move{};  // To the right, ahead and up, each from -1 to 1.
    bool hurries = false;
    double elapsed_s = 0;
    std::optional<vec3> pointed;  // The scenery under the pointer, and in the middle of the picture.
    std::optional<vec3> ahead;
};

// A node of a model that moves by itself, such as a tram.
struct Vehicle {
    std::string name;
    size_t placement = 0;
    uint32_t node = 0;
};
std::vector<Vehicle> vehicles_of(const scene::World& world);

// The window's camera, in each of its ways to move. It needs no window.
class Navigator {
public:
    enum class Mode : uint8_t { orbit, fly, walk, map, follow, camera };

    // It starts free, where the world's first camera stands.
    explicit Navigator(std::shared_ptr<const scene::World> world);
    // Takes up that world as edits have left it. From a camera that is gone, it goes on free.
    void follow_edits(std::shared_ptr<const scene::World> edited);

    [[nodiscard]] Mode mode() const { return mode_; }
    // An index into the world's cameras, while it looks through one.
    [[nodiscard]] std::optional<size_t> camera() const;
    // Null unless the mode is `follow`.
    [[nodiscard]] const scene::Follow* followed() const { return mode_ == Mode::follow ? &follow_ : nullptr; }

    void orbit();
    void fly();
    // From under the camera if that is low, or else from `ground`, or beside somebody. False if there is no floor.
    bool walk(const Staging& staging, std::optional<vec3> ground);
    // `aspect` is the picture's width over its height.
    void show_map(double aspect);
    void follow_person(const scene::Actor& actor);
    void follow_vehicle(const Vehicle& vehicle);
    // With `own_time_s`, at that moment of its path, whatever the simulation's time is.
    void look_through(size_t camera, std::optional<double> own_time_s = {});
    // Glides to where all of the box shows.
    void frame(const Box3& box, double aspect);
    void go_to(const scene::CameraKey& key);

    // Once a frame. Any steering frees it from a camera of the scenario.
    void steer(const Steering& steering, const Staging& staging);
    [[nodiscard]] bool is_moving() const;

    [[nodiscard]] scene::Framing framing() const;
    // Where it stands and looks, in the world.
    [[nodiscard]] scene::CameraKey key() const;

    double fov_deg = 60;
    double flying_mps = 6;
    bool torch = false;
    bool cuts_roofs = true;  // Of the map.

private:
    struct Glide {
        Eye from;
        Eye to;
        double share = 0;
    };

    void enter(Mode mode);
    void let_go();
    void steer_orbit(const Steering& steering);
    void steer_flight(const Steering& steering);
    void steer_walk(const Steering& steering, const Staging& staging);
    void steer_map(const Steering& steering);
    void steer_follower(const Steering& steering, const Staging& staging);
    void advance_glide(double elapsed_s);
    [[nodiscard]] double lens_fov_deg() const;

    std::shared_ptr<const scene::World> world_;
    Mode mode_ = Mode::orbit;
    uint32_t cuts_ = 0;
    Eye eye_;  // While it follows, relative to the subject.
    std::optional<Glide> glide_;
    bool is_turning_ = false;  // Nothing but turns since the target was last put on the scenery.
    Eye before_map_;
    scene::CameraKey seen_;  // In the modes in which the eye does not tell.
    size_t camera_ = 0;
    std::optional<double> own_time_s_;
    scene::Follow follow_;
    Solids solids_;
    vec3 feet_{};
    double walked_m_ = 0;
    float speed_mps_ = 0;
};

}  // namespace footfall::ui
