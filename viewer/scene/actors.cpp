#include "viewer/scene/actors.hpp"

#include "shared/core/physique.hpp"

namespace footfall::scene {
namespace {

constexpr float standing_below_mps = 0.05F;
constexpr float walking_above_mps = 0.55F;
constexpr float stepping_above_mps = 0.3F;  // For those who have short steps for low speeds.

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
    const model::Character& character = *figure.model->character;
    const std::vector<Box3> boxes = joint_boxes(*figure.model);
    Box3 reach;
    reach.add(vec3(0));
    const auto take_in = [&](const Gait& gait) {
        const std::vector<glm::mat4> matrices = pose_figure(figure, gait);
        for (size_t joint = 0; joint < boxes.size(); ++joint) reach.add(transformed(boxes[joint], matrices[joint]));
    };
    for (int step = 0; step < phases; ++step) {
        const float phase = static_cast<float>(step) / phases;
        for (const float walk_share : {0.0F, 0.5F, 1.0F}) take_in({walk_share, phase, phase});
        if (step % 2 != 0) continue;
        for (const model::Pace& pace : character.paces) take_in({1, phase, phase, pace.speed_mps});
        for (uint32_t gesture = 0; step % 8 == 0 && gesture < character.gestures.size(); ++gesture) {
            for (const float share : {0.5F, 1.0F}) take_in({0, phase, phase, std::nullopt, gesture, share, phase});
        }
    }
    return reach.grown(0.02F * character.height_m);
}

// Height counts for more than sex.
std::vector<const Figure*> best_suited(const Figures& figures, Sex sex, float height_m) {
    std::vector<const Figure*> suited;
    int best = 0;
    for (const auto& figure : figures) {
        const model::Character& character = *figure->model->character;
        const bool right_height =
            height_m >= character.shortest_m && (!character.tallest_m || height_m < *character.tallest_m);
        const int fit = (right_height ? 2 : 0) + (character.sex.value_or(sex) == sex ? 1 : 0);
        if (fit > best) suited.clear();
        best = std::max(best, fit);
        if (fit == best) suited.push_back(figure.get());
    }
    return suited;
}

// A group's figures, sorted by whom they suit, so that a large crowd does not search them once for each person.
class Wardrobe {
public:
    explicit Wardrobe(const Figures& figures) {
        from_height_.try_emplace(0.0F);
        for (const auto& figure : figures) {
            from_height_.try_emplace(figure->model->character->shortest_m);
            from_height_.try_emplace(figure->model->character->tallest_m.value_or(0));
        }
        for (auto& [height_m, by_sex] : from_height_) {
            by_sex = {best_suited(figures, Sex::female, height_m), best_suited(figures, Sex::male, height_m)};
        }
    }

    // Their height must be positive.
    [[nodiscard]] const Figure& pick(uint64_t seed, const tracks::Person& person) const {
        const auto& by_sex = std::prev(from_height_.upper_bound(person.height_m))->second;
        const std::vector<const Figure*>& suited = by_sex[static_cast<size_t>(draw_sex(seed, person.id))];
        return *suited[Random(seed, person.id, "figure").below(static_cast<uint32_t>(suited.size()))];
    }

private:
    std::map<float, std::array<std::vector<const Figure*>, 2>> from_height_;
};

float loop_phase(const model::Clip& clip, double time_s, float offset) {
    return static_cast<float>(glm::fract(time_s / std::max(clip.duration_s, 1e-3F) + offset));
}

// Time is cut into spells, in each of which a person may take up one gesture and drop it again.
void add_gesture(const tracks::Person& person, const model::Model& model, double time_s, Random random, Gait& gait) {
    constexpr float change_s = 0.9F;
    constexpr float fade_mps = 0.35F;
    constexpr float gesture_chance = 0.6F;
    const std::vector<model::Gesture>& gestures = model.character->gestures;
    const float spell_s = random.uniform(14, 30);
    const float offset = random.uniform();
    const double spells = std::max(time_s, 0.0) / spell_s + offset;
    Random spell(random.bits(), static_cast<uint64_t>(spells), "spell");
    if (!spell.chance(gesture_chance)) return;
    gait.gesture = spell.below(static_cast<uint32_t>(gestures.size()));
    const model::Gesture& gesture = gestures[gait.gesture];
    const float from_ends_s = spell_s * static_cast<float>(0.5 - std::abs(glm::fract(spells) - 0.5));
    gait.gesture_share = glm::smoothstep(0.0F, 1.0F, from_ends_s / change_s) *
                         glm::smoothstep(0.0F, 1.0F, (gesture.fastest_mps - person.speed_mps) / fade_mps);
    gait.gesture_phase = loop_phase(model.clips[gesture.clip], time_s, offset);
}

Gait gait_of(const tracks::Person& person, const model::Model& model, double time_s, uint64_t seed) {
    const model::Character& character = *model.character;
    Random random(seed, person.id, "gait");
    const float walk_offset = random.uniform();
    const float idle_offset = random.uniform();
    const float idle_pace = random.uniform(0.85F, 1.15F);
    const float scale = person.height_m / character.height_m;
    Gait gait;
    if (!character.paces.empty()) {
        // Legs swing like pendulums, so short ones swing faster.
        const float tempo = random.uniform(0.94F, 1.06F) / std::sqrt(scale);
        const double loops = character.loops_per_m * person.walked_m / scale + character.loops_per_s * time_s * tempo;
        gait.pace_mps = person.speed_mps / (scale * tempo);
        gait.walk_share = glm::smoothstep(standing_below_mps, stepping_above_mps, person.speed_mps);
        gait.walk_phase = static_cast<float>(glm::fract(loops + walk_offset));
    } else if (character.walk_clip != model::none && character.stride_m > 0) {
        const double stride_m = character.stride_m * person.height_m / character.height_m;
        gait.walk_share = glm::smoothstep(standing_below_mps, walking_above_mps, person.speed_mps);
        gait.walk_phase = static_cast<float>(glm::fract(person.walked_m / stride_m + walk_offset));
    }
    if (character.idle_clip != model::none) {
        gait.idle_phase = loop_phase(model.clips[character.idle_clip], time_s * idle_pace, idle_offset);
    }
    if (!character.gestures.empty()) add_gesture(person, model, time_s, random, gait);
    return gait;
}

float strides_per_s(const Actor& actor) {
    const model::Character& character = *actor.figure->model->character;
    const float modelled_mps = actor.speed_mps / actor.scale;
    if (character.paces.empty()) return character.stride_m > 0 ? modelled_mps / character.stride_m : 0;
    return character.loops_per_m * modelled_mps + character.loops_per_s / std::sqrt(actor.scale);
}

model::Pose sampled(const Figure& figure, int32_t clip, float phase) {
    model::Pose pose = figure.rest;
    if (clip != model::none) model::sample_clip(figure.model->clips[clip], phase, pose);
    return pose;
}

void blend_into(model::Pose& pose, const model::Pose& other, float share) {
    for (size_t i = 0; i < pose.size(); ++i) pose[i] = model::blend(pose[i], other[i], share);
}

// The two paces on either side of the speed are mixed so that their strides add up to the right one.
model::Pose walking(const Figure& figure, const Gait& gait) {
    const model::Character& character = *figure.model->character;
    if (!gait.pace_mps || character.paces.empty()) return sampled(figure, character.walk_clip, gait.walk_phase);
    const auto at = [&](const model::Pace& pace) {
        return sampled(figure, static_cast<int32_t>(pace.clip), gait.walk_phase);
    };
    const auto faster = std::ranges::upper_bound(character.paces, *gait.pace_mps, {}, &model::Pace::speed_mps);
    if (faster == character.paces.begin()) return at(*faster);
    const model::Pace& slower = *std::prev(faster);
    model::Pose pose = at(slower);
    if (faster == character.paces.end()) return pose;
    const auto loops_per_s = [&](float mps) { return character.loops_per_m * mps + character.loops_per_s; };
    const float by_speed = (*gait.pace_mps - slower.speed_mps) / (faster->speed_mps - slower.speed_mps);
    blend_into(pose, at(*faster), by_speed * loops_per_s(faster->speed_mps) / loops_per_s(*gait.pace_mps));
    return pose;
}

}  // namespace

Figure::Figure(std::shared_ptr<const model::Model> character_model)
    : model(std::move(character_model)), rest(model::rest_pose(*model)) {
    reach = measure_reach(*this);
}

Actor Actor::earlier(float seconds) const {
    Actor before = *this;
    before.position -= vec3(facing * speed_mps * seconds, 0);
    before.gait.walk_phase = glm::fract(gait.walk_phase - strides_per_s * seconds);
    return before;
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
    std::map<uint32_t, Wardrobe> wardrobes;
    for (const tracks::Person& person : frame.people) {
        const auto group = cast.find(person.group);
        if (group == cast.end() || group->second.figures.empty() || person.height_m <= 0) continue;
        const Figure& figure =
            wardrobes.try_emplace(person.group, group->second.figures).first->second.pick(seed, person);
        actors.push_back({.id = person.id,
                          .figure = &figure,
                          .position = person.position,
                          .facing = {std::cos(person.heading_rad), std::sin(person.heading_rad)},
                          .scale = person.height_m / figure.model->character->height_m,
                          .gait = gait_of(person, *figure.model, frame.time_s, seed),
                          .looks = Random(seed, person.id, "looks").bits(),
                          .speed_mps = person.speed_mps});
        actors.back().strides_per_s = strides_per_s(actors.back());
    }
    return actors;
}

std::vector<glm::mat4> pose_nodes(const Figure& figure, const Gait& gait) {
    const model::Character& character = *figure.model->character;
    model::Pose pose =
        gait.walk_share < 1 ? sampled(figure, character.idle_clip, gait.idle_phase) : walking(figure, gait);
    if (gait.walk_share > 0 && gait.walk_share < 1) blend_into(pose, walking(figure, gait), gait.walk_share);
    if (gait.gesture_share > 0) {
        model::Pose gesturing = pose;
        model::sample_clip(figure.model->clips[character.gestures[gait.gesture].clip], gait.gesture_phase, gesturing);
        blend_into(pose, gesturing, gait.gesture_share);
    }
    return model::node_matrices(*figure.model, pose);
}

std::vector<glm::mat4> pose_figure(const Figure& figure, const Gait& gait) {
    const std::vector<glm::mat4> nodes = pose_nodes(figure, gait);
    std::vector<glm::mat4> skin;
    skin.reserve(figure.model->joints.size());
    for (const model::Joint& joint : figure.model->joints) skin.push_back(nodes[joint.node] * joint.inverse_bind);
    return skin;
}

}  // namespace footfall::scene
