#include "shared/import/character.hpp"

#include <array>

#include "shared/core/text.hpp"
#include "shared/import/motion.hpp"
#include "shared/import/standing.hpp"
#include "shared/model/simplify.hpp"

namespace footfall::import {
namespace {

using model::Clip;
using model::Model;
using model::Pose;

// The clip with the word in its name and least else, so "Idle" before "Sword_Idle" and "Walk" before "Walk_Back".
std::optional<Clip> clip_named(const Model& model, std::string_view word) {
    constexpr std::array variants{"back", "left", "right", "side",  "strafe", "crouch", "sit", "lie",
                                  "jump", "swim", "turn",  "start", "stop",   "up",     "down"};
    const Clip* best = nullptr;
    size_t least = SIZE_MAX;
    for (const Clip& clip : model.clips) {
        // FBX puts the rig's name and a bar in front.
        const std::string name = lower_case(clip.name.substr(clip.name.rfind('|') + 1));
        if (name.find(word) == std::string::npos) continue;
        const auto in_name = [&](const char* variant) { return name.find(variant) != std::string::npos; };
        const size_t cost = name.size() + (std::ranges::any_of(variants, in_name) ? 1000 : 0);
        if (cost < least) {
            least = cost;
            best = &clip;
        }
    }
    return best != nullptr ? std::optional(*best) : std::nullopt;
}

void turn(Model& model, glm::quat rotation) {
    model.nodes[0].rest.rotation = rotation * model.nodes[0].rest.rotation;
}

// Files often name the wrong up axis. Somebody who lies flat is stood up, away from the origin at their feet.
void stand_up(Model& model, const std::vector<Pose>& poses) {
    // Long steps make them look less flat than they lie.
    Box3 bounds{vec3(0), vec3(infinity)};
    for (const Pose& pose : poses) {
        const Box3 posed = bounds_of(posed_vertices(model, pose));
        if (posed.size().z < bounds.size().z) bounds = posed;
    }
    const vec3 size = bounds.size();
    if (size.z > 0.35F * std::max(size.x, size.y)) return;
    const vec3 reach = glm::abs(bounds.centre()) * 2.0F + size;
    const int axis = reach.x > 1.2F * reach.y ? 0 : 1;
    vec3 up(0);
    up[axis] = bounds.centre()[axis] < -0.1F * size[axis] ? -1 : 1;
    turn(model, glm::angleAxis(pi / 2, glm::cross(up, vec3(0, 0, 1))));
}

// Exporters call a file's one clip anything, so without a telling name the slowest clip that walks is taken.
std::optional<Clip> clip_that_walks(const Model& model) {
    std::optional<Clip> slowest;
    float least_mps = infinity;
    for (const Clip& clip : model.clips) {
        const Gait gait = measure_gait(model, clip);
        const float speed_mps = glm::length(gait.stride) / clip.duration_s;
        if (!gait.alternates || speed_mps >= least_mps) continue;
        least_mps = speed_mps;
        slowest = clip;
    }
    return slowest;
}

// Feet stick out ahead of the shins. Without such a hint, the front is glTF's, which has become -Y.
vec2 where_toes_point(const Model& model) {
    const std::vector<vec3> vertices = posed_vertices(model, model::rest_pose(model));
    const Box3 bounds = bounds_of(vertices);
    Box2 feet;
    Box2 shins;
    for (const vec3& vertex : vertices) {
        const float share = (vertex.z - bounds.low.z) / bounds.size().z;
        if (share < 0.04F) feet.add(vec2(vertex));
        if (share > 0.08F && share < 0.2F) shins.add(vec2(vertex));
    }
    const vec2 ahead = shins.empty() ? vec2(0) : feet.centre() - shins.centre();
    return glm::length(ahead) > 0.015F * bounds.size().z ? ahead : vec2(0, -1);
}

// Models are built along an axis, so a measurement that is close to one means that axis.
void face_forward(Model& model, vec2 ahead, float tolerance_degrees) {
    const float measured = std::atan2(ahead.y, ahead.x);
    const float square = std::round(measured / (pi / 2)) * (pi / 2);
    const float angle = std::abs(measured - square) <= glm::radians(tolerance_degrees) ? square : measured;
    turn(model, glm::angleAxis(-angle, vec3(0, 0, 1)));
}

float median(std::vector<float> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

// Each clip may stand somewhere else, so each gets its own track for node 0.
void put_on_floor_over_origin(const Model& model, Clip& clip) {
    std::vector<float> soles;
    dvec3 sum(0);
    double count = 0;
    for (const Pose& pose : poses_through(model, clip)) {
        const std::vector<vec3> vertices = posed_vertices(model, pose);
        soles.push_back(bounds_of(vertices).low.z);
        for (const vec3& vertex : vertices) sum += vertex;
        count += static_cast<double>(vertices.size());
    }
    model::Transform placed = model.nodes[0].rest;
    placed.translation -= vec3(vec2(sum / count), median(soles));
    clip.tracks.push_back({0, {placed}});
}

// Nodes that one clip leaves alone keep the file's rest pose, though the model's rest pose is about to change.
void move_every_node(const Model& model, Clip& clip) {
    std::vector<bool> moved(model.nodes.size());
    for (const model::Track& track : clip.tracks) moved[track.node] = true;
    for (uint32_t node = 0; node < model.nodes.size(); ++node) {
        if (!moved[node]) clip.tracks.push_back({node, {model.nodes[node].rest}});
    }
}

std::string no_walk_warning(const Model& model) {
    return fmt::format("{}, so this figure glides; export it with a walk cycle that has 'walk' in its name",
                       model.clips.empty() ? "it has no clips" : "none of its clips walks");
}

}  // namespace

Result<> make_character(Imported& imported, bool up_is_certain) {
    Model& model = imported.model;
    std::ranges::for_each(model.clips, close_loop);
    std::optional<Clip> idle = clip_named(model, "idle");
    std::optional<Clip> walk = clip_named(model, "walk");
    if (!up_is_certain)
        stand_up(model, walk ? poses_through(model, *walk) : std::vector<Pose>(1, model::rest_pose(model)));
    const float size_m = bounds_of(posed_vertices(model, model::rest_pose(model))).size().z;
    if (!(size_m > 1e-5F && size_m < 1e6F)) return bad_input("it has no usable height, so it cannot be a person");
    if (!walk) walk = clip_that_walks(model);
    const vec2 stride = walk ? measure_gait(model, *walk).stride : vec2(0);
    if (!(glm::length(stride) > 0.05F * size_m)) {
        walk.reset();
        imported.warnings.push_back(no_walk_warning(model));
    }
    face_forward(model, walk ? stride : where_toes_point(model), walk ? 12 : 45);
    if (!idle) idle = walk ? standing_from_walk(model, *walk) : standing_from_rest(model);

    model.clips = {std::move(*idle)};
    if (walk) model.clips.push_back(std::move(*walk));
    for (Clip& clip : model.clips) {
        put_on_floor_over_origin(model, clip);
        move_every_node(model, clip);
    }
    const Pose standing = pose_at(model, model.clips[0], 0);
    for (size_t node = 0; node < standing.size(); ++node) model.nodes[node].rest = standing[node];
    model.character = {.height_m = bounds_of(model::rest_triangles(model)).high.z,
                       .idle_clip = 0,
                       .walk_clip = walk ? 1 : model::none,
                       .stride_m = walk ? glm::length(stride) : 0};
    model::add_coarser_levels(model);
    return {};
}

}  // namespace footfall::import
