#pragma once

#include <optional>

#include "viewer/render/lighting_pass.hpp"

namespace footfall::render {

// The images that lead to the light of some views that lie side by side: a camera's, or a mirror's.
struct Sheet {
    // What the still scenery's G-buffer depends on, besides the look.
    struct Key {
        glm::mat4 world_to_clip;
        uint64_t scenery_revision;
        float lamps_lit;

        bool operator==(const Key&) const = default;
    };

    explicit Sheet(ivec2 size) : scenery(size), gbuffer(size), radiance(gbuffer) {}

    std::optional<Key> scenery_drawn_for;
    GBuffer scenery;
    PeopledGBuffer gbuffer;
    Radiance radiance;
};

}  // namespace footfall::render
