#pragma once

#include <optional>
#include <string>
#include <vector>

#include "server/crowd/amount.hpp"
#include "shared/core/shape.hpp"

namespace footfall::crowd {

struct Place {
    std::string name;  // For messages and results.
    Shape shape;
};

// A place to go to, or several of which each person takes the quickest.
struct Stop {
    std::vector<Place> places;
    Amount wait_s;
    bool roam = false;   // They stroll about the place while they wait.
    bool queue = false;  // They line up, and the wait is each one's time at the front.
};

enum class OnArrival : uint8_t { leave, stay, go_back, wander };

// Factors on the calibrated strength of each behaviour.
struct Steering {
    float seek = 1;
    float path_follow = 1;
    float separation = 1;
    float evade = 1;
    float wander = 0;
    float road_radius_m = 4;
    float spread = 1;
};

// The rate changes evenly from one point to the next, and holds before the first and after the last.
struct RatePoint {
    double time_s;  // Since the group's start.
    double per_second;
};

struct PartyPlan {
    Amount adults;
    Amount children;
};

// It changes nobody's way or speed.
struct Stature {
    float female_share = 0.5F;
    float child_share = 0;           // Besides the children of parties.
    std::optional<Amount> height_m;  // Of all but the children of parties.
};

// People who come from the same place with the same errand.
struct GroupPlan {
    uint32_t group = 0;             // Several plans may feed one group.
    bool joins = false;             // It is not the first of them.
    std::optional<uint64_t> count;  // Without one, they come for ever.
    std::vector<RatePoint> rate;    // Without one, all come at once.
    bool poisson = false;
    std::optional<uint64_t> most_present;
    double start_s = 0;
    std::optional<PartyPlan> party;

    std::vector<Place> from;
    std::vector<Stop> stops;  // The last is the target.
    Amount speed_mps{Amount::Law::normal, 1.34F, 0.26F, 0.5F, 2.2F};
    Amount delay_s;
    OnArrival on_arrival = OnArrival::leave;
    Steering steering;
    Stature stature;
};

// A group's first plan as it is to be from now on. Its `count` is of all who have been added to the group.
struct Revision {
    GroupPlan plan;
    std::optional<uint64_t> earlier_count;
    bool new_start = false;
    bool new_journey = false;  // Anything about its start, its stops or its end.
    // Those who joined the group follow it in these, and otherwise keep their own plans.
    bool new_target = false;
    bool new_on_arrival = false;
    bool new_speed = false;
    bool new_steering = false;
};

}  // namespace footfall::crowd
