#pragma once

#include "viewer/scene/world.hpp"

namespace footfall::audio {

// What a sound rides on.
class Mount {
public:
    // A prop of that name, or else a node.
    static std::optional<Mount> find(const scene::World& world, const std::string& name);

    // Where a point of its space is in the world.
    [[nodiscard]] vec3 carry(vec3 point, double time_s) const;

private:
    static Mount of_prop(const scene::Placement& prop);

    scene::Placement placement_;
    int32_t node_ = model::none;
    glm::mat3 to_node_{1};
};

}  // namespace footfall::audio
