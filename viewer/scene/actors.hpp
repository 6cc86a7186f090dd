#pragma once

#include <array>
#include <map>
#include <memory>
#include <vector>

#include "shared/looks/looks.hpp"
#include "shared/model/pose.hpp"
#include "shared/tracks/frame.hpp"
#include "viewer/scene/frustum.hpp"

namespace footfall::scene {

// A node, and then all that lie under it.
using Branch = std::vector<uint32_t>;

// The parts of a humanoid that are moved on top of its clips.
struct Limbs {
    struct Leg {
        Branch thigh;
        Branch shin;
        Branch foot;
        vec2 standing_at{};    // Of the ankle.
        float mid_stance = 0;  // The walk's phase at which the foot is under the hip.
    };

    Branch body;
    Branch chest;
    Branch neck;
    Branch head;
    std::array<Leg, 2> legs;  // Left, then right.
};

// A character, measured for drawing.
struct Figure {
    // The model must have a `character`.
    explicit Figure(std::shared_ptr<const model::Model> character_model);

    std::shared_ptr<const model::Model> model;
    model::Pose rest;
    std::optional<Limbs> limbs;
    Box3 reach;  // Holds it in every pose of its clips, as modelled.
};

using Figures = std::vector<std::shared_ptr<const Figure>>;

// Figures that follow each other in a group's list, and together get one share of its people.
struct Troupe {
    size_t size = 0;
    float weight = 1;
};

// What one group's people are drawn from.
struct GroupCast {
    GroupCast(std::initializer_list<Figures::value_type> given = {}) : figures(given) {}

    Figures figures;
    std::vector<Troupe> troupes;                // They divide the figures. Without any, all are one.
    std::shared_ptr<const looks::Looks> looks;  // May be null.
};
// By the group's id.
using Cast = std::map<uint32_t, GroupCast>;

// Phases run from 0 to 1.
struct Gait {
    float walk_share = 0;  // 0 stands, 1 walks.
    float walk_phase = 0;
    float idle_phase = 0;
    std::optional<float> pace_mps;  // As modelled. It chooses among the character's paces; without it they just walk.
    uint32_t gesture = 0;           // Of the character's gestures.
    float gesture_share = 0;
    float gesture_phase = 0;

    // The rest is too slight to see from afar.
    std::array<uint32_t, 2> idles{};  // 0 is the idle clip, and n the n-th of the others.
    float second_idle_share = 0;
    float turn_share = 0;  // Of stepping round on the spot.
    float turn_phase = 0;
    float lean_rad = 0;   // To the left, into a curve.
    float stoop_rad = 0;  // On top of the clips, as are the next two.
    float glance_rad = 0;
    float nod_rad = 0;
    float breadth = 1;               // Scales them from side to side.
    std::array<float, 2> floor_m{};  // Under the left and right foot, above the actor's position, as modelled.
    float carried_m = 0;             // The floor's height for the body, which changes more slowly than a foot's.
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
    uint64_t looks = 0;                         // Random bits that pick their colours.
    const looks::Looks* group_looks = nullptr;  // Its colours replace the figure's. It lives in the Cast.
    float speed_mps = 0;
    uint32_t round = 0;       // How often their figure has been handed out before. It picks their colours too.
    float strides_per_s = 0;  // The left heel strikes at a walk phase of 0, and the right at 0.5.

    // A moment before, as far as their speed tells.
    [[nodiscard]] Actor earlier(float seconds) const;
    [[nodiscard]] vec3 to_world(vec3 modelled) const;
    [[nodiscard]] Sphere bounds() const;
    [[nodiscard]] vec3 colour(size_t palette) const;
};

// In the frame's order. People whose group has no figures yet are left out.
std::vector<Actor> cast_actors(const tracks::Frame& frame, const Cast& cast, uint64_t seed);

// One matrix per node, from its space to the model's.
std::vector<glm::mat4> pose_nodes(const Figure& figure, const Gait& gait);
// One matrix per joint, to skin with.
std::vector<glm::mat4> pose_figure(const Figure& figure, const Gait& gait);

}  // namespace footfall::scene
