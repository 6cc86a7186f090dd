#pragma once

#include <span>
#include <string>
#include <vector>

#include "shared/core/result.hpp"
#include "viewer/scene/actors.hpp"
#include "viewer/scene/camera_path.hpp"
#include "viewer/scene/lens.hpp"
#include "viewer/scene/sensor.hpp"

namespace footfall::scene {

// The person or the node that a camera's keys are offsets from.
struct Follow {
    enum class Mode : uint8_t {
        track,  // The offsets keep the world's axes.
        chase,  // They turn with the subject's heading.
        pan,    // Only the target is an offset.
        ride,   // They are in the node's own space.
    };

    Mode mode = Mode::track;
    uint32_t person = 0;  // While they are absent, the next higher id stands in, or else the lowest.
    vec3 vacant{};        // Where the subject is while there is nobody.

    std::string node_name;                      // As the scenario gives it. It is looked up once the models are here.
    std::shared_ptr<const model::Model> model;  // Null for a person.
    glm::mat4 placement{1};
    uint32_t node = 0;
};

struct Camera {
    std::string name;
    Lens lens;
    std::vector<CameraKey> keys;  // In order of time. A fixed camera has one.
    PathStyle style;
    std::optional<Follow> follow;
    Sensor sensor;
    bool on_request = false;  // A capture leaves it out unless it is named.

    // `actors` are in order of id, and matter only if it follows a person.
    [[nodiscard]] CameraPose pose_at(double time_s, std::span<const Actor> actors = {}) const;
    // Where in the world it is and looks.
    [[nodiscard]] CameraKey key_at(double time_s, std::span<const Actor> actors = {}) const;
};

// Looks down on all of the floor from the south, or from the east if it is long and runs north.
Camera overview_camera(const Box3& floor);
// Looks along the floor from just over people's heads.
Camera indoor_overview_camera(const Box3& floor);

// Its index, or an error that suggests the known names.
Result<size_t> find_camera(std::span<const Camera> cameras, std::string_view name);

}  // namespace footfall::scene
