#pragma once

#include <vector>

#include "viewer/scene/world.hpp"

namespace footfall::scene {

// What a lamp gives at an offset from it, to a surface that faces it, as a share of its candela. As shaders/lamp.glsl
// has it, but for the fading at the end of its range.
float lux_per_candela(const Lamp& lamp, vec3 offset);
// From 1 near a lamp to 0 at the end of its range.
inline float within_range(float distance_squared, float range_m) {
    const float share = distance_squared / (range_m * range_m);
    const float left = std::max(1 - share * share, 0.0F);
    return left * left;
}
// The factor and the term that turn the cosine from a lamp's axis into its cone's share, before that is squared.
vec2 cone_ramp(const Lamp& lamp);
// Holds all that it reaches within its range.
Box3 reach_of(const Lamp& lamp);

// The lamps of a world's models and of its scenario.
class Lamps {
public:
    // The world must outlive it.
    explicit Lamps(const World& world);

    [[nodiscard]] bool any(const Look& look) const {
        return !(steady_.empty() && restless_.empty() && look.lights.empty());
    }
    // Those that neither move nor flicker. Without `lit`, these leave out the lamps that shine only at night.
    [[nodiscard]] std::vector<Lamp> steady(const Look& look, bool lit) const;
    // The others, as they are at one time. One that rides on a node that does not exist is left out.
    [[nodiscard]] std::vector<Lamp> restless(const Look& look, bool lit, double time_s) const;
    // All that stay about where they are, as they are at rest.
    [[nodiscard]] std::vector<Lamp> staying(const Look& look, bool lit) const;

private:
    struct Mounted {
        Lamp lamp;
        size_t placement;
        size_t node;
        bool moves;
    };

    const World& world_;
    std::vector<Lamp> steady_;
    std::vector<Mounted> restless_;
};

}  // namespace footfall::scene
