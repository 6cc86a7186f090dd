#pragma once

#include "server/nav/field.hpp"

namespace footfall::crowd {

// The least clearance of a route. It lets a body through a 0.5 m door wherever the grid lies.
inline constexpr float route_radius_m = 0.17F;
// How near a body's centre may come to a wall.
inline constexpr float wall_distance_m = 0.14F;

// The constants of the steering model, fitted to recorded crowds; docs/validation.md has the comparison.
struct Calibration {
    // Speed is (gap - standstill) / headway, after Tordeux, Chraibi and Seyfried (2016).
    float standstill_m = 0.28F;
    float headway_s = 0.3F;
    float lane_m = 0.26F;             // Somebody this near to one's line of walk is in the way.
    float queue_lane_m = 0.29F;       // The same, for somebody ahead in the same queue.
    float queue_courtesy_m = 0.063F;  // Kept from them beyond the standstill distance.
    float lane_softness = 3.6F;       // Metres of gap gained for each metre that they are further aside.
    float acceleration_mps2 = 2.6F;

    float repulsion = 1.7F;  // At the standstill distance.
    float repulsion_reach_m = 0.5F;
    float repulsion_from_behind = 0.026F;  // The share of it that is felt from those behind in the same queue.
    float repulsion_from_strangers = 0.96F;
    float turning_s = 0.33F;
    float off_route_speed = 0.05F;  // The share of their speed at which people in a queue move sideways.
    float jostling = 4.3F;          // How quickly strangers nearby lift that slowing.

    // Between streams, whoever has the right of way presses on once they have been held up.
    float patience_s = 2.4F;
    float calming_s = 3;
    float held_up_share = 0.25F;  // Of their free speed.
    float creep_mps = 0.49F;
    float right_of_way_s = 20;  // How long a stream keeps it.

    float evasion = 0.93F;
    float overtaking = 0.1F;  // The share of it within one's own stream.
    float horizon_s = 3.1F;
    float passing_m = 0.75F;
    float keep_right_m = 0.085F;

    float contact_m = 0.27F;  // Bodies nearer than this push each other apart,
    float closest_m = 0.23F;  // and nobody walks nearer than this.

    float spreading = 0.95F;
    float wall_repulsion = 0.11F;
    float wall_reach_m = 0.4F;
    nav::WallCost wall_cost{0.85F, 0.76F};
};

}  // namespace footfall::crowd
