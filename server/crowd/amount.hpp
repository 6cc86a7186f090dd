#pragma once

#include <cstdint>

#include "shared/core/geometry.hpp"
#include "shared/core/random.hpp"

namespace footfall::crowd {

// A number that differs between people.
struct Amount {
    enum class Law : uint8_t { fixed, normal, uniform, lognormal };

    Law law = Law::fixed;
    float first = 0;   // The value, the mean, or the least.
    float second = 0;  // The standard deviation, or the most.
    float least = 0;   // Draws are kept within these limits.
    float most = infinity;

    [[nodiscard]] float draw(Random random) const;
    // A whole number. Both ends of a uniform range are as likely as the numbers between them.
    [[nodiscard]] uint32_t draw_count(Random random) const;
    [[nodiscard]] float mean() const { return law == Law::uniform ? (first + second) / 2 : first; }
};

// With a mean of 1.
double draw_exponential(Random random);

}  // namespace footfall::crowd
