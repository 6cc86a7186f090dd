#pragma once

#include <functional>
#include <vector>

#include "viewer/ui/scene/things.hpp"

namespace footfall::ui {

// A point by which a thing is dragged over the ground. All is in the user's coordinates.
struct Grip {
    enum class Role : uint8_t {
        point,  // Moving all of these moves the whole thing.
        edge,   // A rectangle's corner or a circle's rim.
        turn,
        scale,
    };

    Role role = Role::point;
    dvec2 at{};
    std::optional<double> height;        // Without one, it is on the floor.
    std::function<void(dvec2)> move_to;  // Changes the thing, which must still be there.
};

// None for a thing whose points are offsets from something that moves. `reach_m` is how far a prop's model reaches from
// its foot as it is now scaled.
std::vector<Grip> grips_of(Thing& thing, double reach_m = 1);
void shift(Thing& thing, dvec2 by);
// Whether it rides on or follows something.
bool is_carried(const Thing& thing);

// To the centimetre, so that saved files stay readable.
double tidy(double metres);
// From -180 to 180.
double wrapped_degrees(double degrees);

}  // namespace footfall::ui
