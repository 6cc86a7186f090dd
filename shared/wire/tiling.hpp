#pragma once

#include <span>
#include <vector>

#include "shared/tracks/frame.hpp"

namespace footfall::wire {

// Square tiles over a crowd. Those at the edge reach outwards without end, so every point has one.
class Tiling {
public:
    // The finest whose tiles hold enough people to be worth a message each.
    static Tiling fitted_to(std::span<const tracks::Person> people);

    [[nodiscard]] uint32_t size() const { return cells_.x * cells_.y; }
    [[nodiscard]] uint32_t tile_at(vec2 point) const {
        const ivec2 cell = cell_at(point);
        return cell.y * cells_.x + cell.x;
    }
    // In ascending order.
    [[nodiscard]] std::vector<uint32_t> tiles_touching(std::span<const Box2> boxes) const;
    // Whether it is near enough to `ideal` that a change, which costs key frames, would not pay.
    [[nodiscard]] bool serves_as(const Tiling& ideal) const;

private:
    [[nodiscard]] ivec2 cell_at(vec2 point) const {
        const vec2 cell = (point - bounds_.low) / side_m_;
        // In this order of arguments a NaN becomes 0.
        return {std::min(std::max(0.0F, cell.x), static_cast<float>(cells_.x - 1)),
                std::min(std::max(0.0F, cell.y), static_cast<float>(cells_.y - 1))};
    }

    Box2 bounds_{vec2(0), vec2(0)};
    float side_m_ = 0;
    ivec2 cells_{1};
};

}  // namespace footfall::wire
