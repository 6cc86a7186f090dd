#pragma once

#include <map>
#include <memory>
#include <vector>

#include "shared/model/pose.hpp"
#include "shared/tracks/frame.hpp"
#include "viewer/scene/frustum.hpp"

namespace footfall::scene {

// A character, measured for drawing.
struct Figure {
    // The model must have a `character`.
    explicit Figure(std::shared_ptr<const model::Model> character_model);

    std::shared_ptr<const model::Model> model;
    model::Pose rest;
    Box3 reach;  // Holds it in every pose of its clips, as modelled.
};

// The figures that each group's people are drawn from, by the group's id.
using Cast = std::map<uint32_t, std::vector<std::shared_ptr<const Figure>>>;

// Phases run from 0 to 1.
struct Gait {
    float walk_share = 0;  // 0 stands, 1 walks.
    float walk_phase = 0;
    float idle_phase = 0;
    std::optional<float> pace_mps;  // As modelled. It chooses among the character's paces; without it they just walk.
    uint32_t gesture = 0;           // Of the character's gestures.
    float gesture_share = 0;
    float gesture_phase = 0;
};

// One person as they are drawn at one moment. All of it follows from the stream and the seed, so every viewer and
// every camera shows the same.
struct Actor {
    uint32_t id = 0;
    const Figure* figure = nullptr;
    vec3 position{};
    vec2 facing{1, 0};
    float scale = 1;
    Gait gait;
    uint64_t looks = 0;  // Random bits that pick their colours.

    [[nodiscard]] vec3 to_world(vec3 modelled) const;
    [[nodiscard]] Sphere bounds() const;
    [[nodiscard]] vec3 colour(size_t palette) const;
};

// In the frame's order. People whose group has no figures yet are left out.
std::vector<Actor> cast_actors(const tracks::Frame& frame, const Cast& cast, uint64_t seed);

// One matrix per joint.
std::vector<glm::mat4> pose_figure(const Figure& figure, const Gait& gait);

}  // namespace footfall::scene
