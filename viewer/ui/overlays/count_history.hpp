#pragma once

#include <deque>
#include <map>
#include <span>

#include "shared/tracks/counters.hpp"

namespace footfall::ui::overlay {

// What each counter has shown lately, once a simulated second.
class CountHistory {
public:
    static constexpr double longest_s = 120;
    static constexpr double flow_over_s = 10;

    struct Point {
        double time_s = 0;
        tracks::Count count;
        vec2 flow_per_min{};  // Forward and backward, over the seconds before.
    };

    // One count for each counter. Going back in time forgets what came later.
    void add(double time_s, std::span<const tracks::Counter> counters, std::span<const tracks::Count> counts);
    // Oldest first.
    [[nodiscard]] const std::deque<Point>& of(const std::string& name) const;

private:
    std::map<std::string, std::deque<Point>> points_;
};

}  // namespace footfall::ui::overlay
