#pragma once

#include "viewer/scene/actors.hpp"

namespace footfall::scene {

// One of the few poses that all who are far away share.
struct StockPose {
    uint8_t steps = 0;  // In a stride. 0 for somebody who stands.
    uint8_t step = 0;
    uint8_t choice = 0;  // 0, or 1 more than the pace of somebody who walks or the gesture of somebody who stands.

    static StockPose nearest(const Figure& figure, const Gait& gait, uint8_t steps_in_stride);

    [[nodiscard]] Gait gait(const Figure& figure) const;
    [[nodiscard]] uint32_t key() const { return static_cast<uint32_t>(steps << 16 | step << 8 | choice); }
};

// With only this share of what stock poses lack, so that somebody who walks off takes one up without a jump.
Gait with_less_detail(Gait gait, float share);

}  // namespace footfall::scene
