#include "viewer/audio/moment.hpp"

#include "viewer/scene/actors.hpp"

namespace footfall::audio {
namespace {

constexpr size_t most_walkers = 16;
constexpr float steps_apart_within_m = 30;
constexpr float mouth_m = 1.5F;

float force_of(const scene::Actor& actor) {
    const float pace = std::min(0.35F + 0.5F * actor.speed_mps, 1.6F);
    return actor.strides_per_s > 0 ? actor.gait.walk_share * pace : 0;
}

Walker walker_of(const scene::Actor& actor) {
    const model::Character& character = *actor.figure->model->character;
    const float height_m = actor.scale * character.height_m;
    return {.id = actor.id,
            .position = actor.position,
            .velocity_mps = actor.facing * actor.speed_mps,
            .phase = actor.gait.walk_phase,
            .strides_per_s = actor.strides_per_s,
            .force = force_of(actor) * std::min(height_m / 1.72F, 1.3F),
            .height_m = height_m,
            .may_wear_heels = character.sex == Sex::female && height_m > 1.5F};
}

}  // namespace

CrowdSound overhear(std::span<const scene::Actor> actors, vec3 listener) {
    CrowdSound crowd;
    std::vector<std::pair<float, const scene::Actor*>> near;
    const auto add_far_steps = [&](const scene::Actor& actor) {
        crowd.far_steps.add(actor.position - listener, force_of(actor) * force_of(actor));
    };
    float loudest = 0;
    double squares = 0;
    for (const scene::Actor& actor : actors) {
        const vec3 offset = actor.position - listener;
        const float power = crowd.talk.add(offset + vec3(0, 0, mouth_m));
        loudest = std::max(loudest, power);
        squares += static_cast<double>(power) * power;
        if (force_of(actor) <= 0) continue;
        const float distance_m = glm::length(offset);
        if (distance_m < steps_apart_within_m) {
            near.emplace_back(distance_m, &actor);
        } else {
            add_far_steps(actor);
        }
    }
    if (const float power = crowd.talk.power(); squares > 0) {
        crowd.talking = std::max(1 - loudest / power, 0.0F);
        crowd.talkers = static_cast<float>(power / squares * power);
    }
    const auto last = near.begin() + static_cast<ptrdiff_t>(std::min(near.size(), most_walkers));
    std::ranges::nth_element(near, last);
    for (auto each = near.begin(); each != last; ++each) crowd.walkers.push_back(walker_of(*each->second));
    for (auto each = last; each != near.end(); ++each) add_far_steps(*each->second);
    return crowd;
}

}  // namespace footfall::audio
