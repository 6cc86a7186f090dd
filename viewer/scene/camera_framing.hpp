#pragma once

#include "viewer/scene/camera.hpp"
#include "viewer/scene/look.hpp"

namespace footfall::scene {

// The user, as they carry the camera through the world.
struct Bearer {
    static constexpr uint32_t id = 0xFFFFFF;  // The highest that an image of ids can hold.
    static constexpr float height_m = 1.75F;
    static constexpr float eye_m = 1.63F;

    bool torch = false;
    std::shared_ptr<const Cast> body;  // Null for none.
    double walked_m = 0;
    float speed_mps = 0;

    [[nodiscard]] std::vector<Lamp> lamps(const CameraPose& pose) const;
    // The crowd with their body as the last of it, or nothing if they have none.
    [[nodiscard]] std::vector<Actor> among(std::span<const Actor> crowd, const CameraPose& pose, double time_s) const;

    bool operator==(const Bearer&) const = default;
};

// How the window looks at the world at one moment: through a camera of the scenario, or one that the user steers.
struct Framing {
    std::shared_ptr<const Camera> camera;
    bool is_steered = false;           // It then has one key, and no size of its own.
    uint32_t cuts = 0;                 // Counts the jumps, across which nothing may be blended.
    std::optional<double> own_time_s;  // Of the camera's path, in place of the simulation's.
    std::optional<float> cut_above_m;  // A camera that looks straight down shows nothing higher.
    Bearer bearer;

    [[nodiscard]] CameraPose pose_at(double time_s, std::span<const Actor> actors) const;
};

}  // namespace footfall::scene
