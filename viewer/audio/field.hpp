#pragma once

#include <array>

#include "shared/core/geometry.hpp"

namespace footfall::audio {

// The sound of any number of like things, summed by the quarter of the compass that it comes from.
class Field {
public:
    static constexpr size_t quarters = 4;

    // The same from all sides, with a power of 1.
    static Field all_round();

    // Returns the power that arrives from it.
    float add(vec3 from_listener, float power = 1);

    [[nodiscard]] float power() const;
    // Rises with the root of the power, and then more slowly, so that a stadium and a side street both suit one volume.
    [[nodiscard]] float loudness() const;
    [[nodiscard]] float mean_distance_m() const;
    // Of the power.
    [[nodiscard]] float share(size_t quarter) const;
    [[nodiscard]] vec3 direction(size_t quarter) const;

private:
    // Towards +X, -X, +Y and -Y: the sum of the directions weighted by power, and then that of the powers.
    std::array<vec4, quarters> sums_{};
    float distance_sum_m_ = 0;
};

}  // namespace footfall::audio
