#include "viewer/scene/stock_poses.hpp"

namespace footfall::scene {

StockPose StockPose::nearest(const Figure& figure, const Gait& gait, uint8_t steps_in_stride) {
    constexpr uint32_t most_choices = 255;
    if (gait.walk_share <= 0.5F) {
        const bool gestures = gait.gesture_share > 0.5F && gait.gesture < most_choices;
        return {.choice = static_cast<uint8_t>(gestures ? gait.gesture + 1 : 0)};
    }
    const std::vector<model::Pace>& paces = figure.model->character->paces;
    uint32_t pace = 0;
    while (gait.pace_mps && pace + 1 < paces.size() && pace + 1 < most_choices &&
           2 * *gait.pace_mps > paces[pace].speed_mps + paces[pace + 1].speed_mps) {
        ++pace;
    }
    const int step = static_cast<int>(gait.walk_phase * static_cast<float>(steps_in_stride)) % steps_in_stride;
    return {steps_in_stride, static_cast<uint8_t>(step), static_cast<uint8_t>(gait.pace_mps ? pace + 1 : 0)};
}

Gait StockPose::gait(const Figure& figure) const {
    if (steps == 0)
        return choice == 0 ? Gait{} : Gait{.gesture = choice - 1U, .gesture_share = 1, .gesture_phase = 0.5F};
    Gait walking{.walk_share = 1, .walk_phase = (static_cast<float>(step) + 0.5F) / static_cast<float>(steps)};
    const std::vector<model::Pace>& paces = figure.model->character->paces;
    if (choice > 0 && !paces.empty()) walking.pace_mps = paces[choice - 1].speed_mps;
    return walking;
}

Gait with_less_detail(Gait gait, float share) {
    if (share >= 1) return gait;
    for (float* amount : {&gait.turn_share, &gait.lean_rad, &gait.stoop_rad, &gait.glance_rad, &gait.nod_rad}) {
        *amount *= share;
    }
    for (float& height_m : gait.floor_m) height_m *= share;
    gait.carried_m *= share;
    gait.breadth = glm::mix(1.0F, gait.breadth, share);
    gait.gesture_share *= glm::mix(1.0F, share, gait.walk_share);
    return gait;
}

}  // namespace footfall::scene
