#pragma once

#include "viewer/render/particle_store.hpp"
#include "viewer/render/shelter_map.hpp"

namespace footfall::render {

// Emitters, dust at footsteps, rain and snow. They change the sheet's light only, never its ids or its depth.
class ParticlePass {
public:
    // Takes the emitters of its models. It must last until the next call.
    void follow(const scene::World& world);

    // `shelter` is the film's. It is made when something first falls.
    void draw(const Take& take, std::optional<ShelterMap>& shelter);

private:
    // A model's emitter on a node that moves.
    struct Carried {
        const scene::Placement* placement;
        const model::Emitter* emitter;
    };

    void add_emitters(const Take& take);
    void add_dust(const Take& take);

    float floor_z_ = 0;
    std::vector<scene::Emitter> fixed_;
    std::vector<Carried> carried_;
    ParticleStore store_;
    gl::Buffer block_;
};

// Rain with its splashes, and snow, in the air round the camera.
void add_weather(const Take& take, float floor_z, const ShelterMap& shelter, ParticleStore& store);
// The middle of that air.
vec3 middle_of_weather(const Take& take);

}  // namespace footfall::render
