#pragma once

#include "viewer/audio/field.hpp"
#include "viewer/scene/roof_map.hpp"

namespace footfall::audio {

// What a world's models mean to the ear.
class Surroundings {
public:
    explicit Surroundings(const scene::World& world);

    [[nodiscard]] bool suits(const scene::World& world) const;
    [[nodiscard]] float indoors(vec3 point) const { return roofs_.indoors(point); }
    // Of the jets in the models and in the world's look.
    [[nodiscard]] Field water(const scene::World& world, double time_s, vec3 listener) const;

private:
    std::vector<scene::Placement> placements_;
    scene::RoofMap roofs_;
    std::vector<scene::Emitter> fixed_jets_;
    std::vector<std::pair<size_t, model::Emitter>> carried_jets_;  // With the number of their placement.
};

}  // namespace footfall::audio
