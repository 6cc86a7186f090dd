#include "viewer/scene/actors.hpp"

#include "shared/core/physique.hpp"

namespace footfall::scene {
namespace {

constexpr float standing_below_mps = 0.05F;
constexpr float walking_above_mps = 0.55F;

// Round the vertices that each joint moves. A skinned vertex is a mean of points in these boxes.
std::vector<Box3> joint_boxes(const model::Model& model) {
    std::vector<Box3> boxes(model.joints.size());
    for (const model::Mesh& mesh : model.meshes) {
        for (size_t vertex = 0; vertex < mesh.joints.size(); ++vertex) {
            for (int i = 0; i < 4; ++i) {
                if (mesh.weights[vertex][i] > 0) boxes[mesh.joints[vertex][i]].add(mesh.positions[vertex]);
            }
        }
    }
    return boxes;
}

Box3 measure_reach(const Figure& figure) {
    constexpr int phases = 48;
    const std::vector<Box3> boxes = joint_boxes(*figure.model);
    Box3 reach;
    reach.add(vec3(0));
    for (const float walk_share : {0.0F, 0.5F, 1.0F}) {
        for (int step = 0; step < phases; ++step) {
            const float phase = static_cast<float>(step) / phases;
            const std::vector<glm::mat4> matrices = pose_figure(figure, {walk_share, phase, phase});
            for (size_t joint = 0; joint < boxes.size(); ++joint) reach.add(transformed(boxes[joint], matrices[joint]));
        }
    }
    return reach.grown(0.02F * figure.model->character->height_m);
}

const Figure& pick_figure(const std::vector<std::shared_ptr<const Figure>>& figures, uint64_t seed, uint32_t id) {
    const Sex sex = draw_sex(seed, id);
    const auto suits = [sex](const auto& figure) { return figure->model->character->sex.value_or(sex) == sex; };
    const auto suitable = static_cast<uint32_t>(std::ranges::count_if(figures, suits));
    Random random(seed, id, "figure");
    if (suitable == 0) return *figures[random.below(static_cast<uint32_t>(figures.size()))];
    uint32_t to_skip = random.below(suitable);
    return **std::ranges::find_if(figures, [&](const auto& figure) { return suits(figure) && to_skip-- == 0; });
}

Gait gait_of(const tracks::Person& person, const model::Model& model, double time_s, uint64_t seed) {
    const model::Character& character = *model.character;
    Random random(seed, person.id, "gait");
    const float walk_offset = random.uniform();
    const float idle_offset = random.uniform();
    const float idle_pace = random.uniform(0.85F, 1.15F);
    Gait gait;
    if (character.walk_clip != model::none && character.stride_m > 0) {
        const double stride_m = character.stride_m * person.height_m / character.height_m;
        gait.walk_share = glm::smoothstep(standing_below_mps, walking_above_mps, person.speed_mps);
        gait.walk_phase = static_cast<float>(glm::fract(person.walked_m / stride_m + walk_offset));
    }
    if (character.idle_clip != model::none) {
        const double duration_s = std::max(model.clips[character.idle_clip].duration_s, 1e-3F);
        gait.idle_phase = static_cast<float>(glm::fract(time_s * idle_pace / duration_s + idle_offset));
    }
    return gait;
}

model::Pose sampled(const Figure& figure, int32_t clip, float phase) {
    model::Pose pose = figure.rest;
    if (clip != model::none) model::sample_clip(figure.model->clips[clip], phase, pose);
    return pose;
}

}  // namespace

Figure::Figure(std::shared_ptr<const model::Model> character_model)
    : model(std::move(character_model)), rest(model::rest_pose(*model)) {
    reach = measure_reach(*this);
}

vec3 Actor::to_world(vec3 modelled) const {
    return position + scale * vec3(facing * modelled.x + left_of(facing) * modelled.y, modelled.z);
}

Sphere Actor::bounds() const {
    return {to_world(figure->reach.centre()), scale * glm::length(figure->reach.size()) / 2};
}

vec3 Actor::colour(size_t palette) const {
    const std::vector<std::vector<vec3>>& palettes = figure->model->character->palettes;
    if (palette >= palettes.size() || palettes[palette].empty()) return vec3(1);
    return palettes[palette][Random(looks, palette, "palette").below(static_cast<uint32_t>(palettes[palette].size()))];
}

std::vector<Actor> cast_actors(const tracks::Frame& frame, const Cast& cast, uint64_t seed) {
    std::vector<Actor> actors;
    actors.reserve(frame.people.size());
    for (const tracks::Person& person : frame.people) {
        const auto group = cast.find(person.group);
        if (group == cast.end() || group->second.empty() || person.height_m <= 0) continue;
        const Figure& figure = pick_figure(group->second, seed, person.id);
        actors.push_back({.id = person.id,
                          .figure = &figure,
                          .position = person.position,
                          .facing = {std::cos(person.heading_rad), std::sin(person.heading_rad)},
                          .scale = person.height_m / figure.model->character->height_m,
                          .gait = gait_of(person, *figure.model, frame.time_s, seed),
                          .looks = Random(seed, person.id, "looks").bits()});
    }
    return actors;
}

std::vector<glm::mat4> pose_figure(const Figure& figure, const Gait& gait) {
    const model::Character& character = *figure.model->character;
    model::Pose pose = gait.walk_share < 1 ? sampled(figure, character.idle_clip, gait.idle_phase)
                                           : sampled(figure, character.walk_clip, gait.walk_phase);
    if (gait.walk_share > 0 && gait.walk_share < 1) {
        const model::Pose walking = sampled(figure, character.walk_clip, gait.walk_phase);
        for (size_t i = 0; i < pose.size(); ++i) pose[i] = model::blend(pose[i], walking[i], gait.walk_share);
    }
    return model::skin_matrices(*figure.model, pose);
}

}  // namespace footfall::scene
