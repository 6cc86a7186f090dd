#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "viewer/audio/field.hpp"
#include "viewer/scene/camera_pose.hpp"

namespace footfall::scene {
struct Actor;
struct World;
}  // namespace footfall::scene

namespace footfall::audio {

// Somebody who is near enough for each step to be heard.
struct Walker {
    uint32_t id = 0;
    vec3 position{};
    vec2 velocity_mps{};
    float phase = 0;  // As Gait::walk_phase.
    float strides_per_s = 0;
    float force = 1;  // Of their steps. An adult at the usual pace has 1.
    float height_m = 0;
    bool may_wear_heels = false;
};

struct CrowdSound {
    std::vector<Walker> walkers;
    Field far_steps;
    Field talk;
    float talking = 0;  // The share of that field's power that is heard, since nobody talks alone.
    float talkers = 0;  // So many people at one distance would be as hard to tell apart.
};

CrowdSound overhear(std::span<const scene::Actor> actors, vec3 listener);

// What there is to hear in one drawn frame. It refers to nothing that it does not own, so it can go to another thread.
struct Moment {
    std::shared_ptr<const scene::World> world;
    double time_s = 0;
    double speed = 1;  // Simulated seconds per second, and 0 in a pause.
    scene::CameraPose listener;
    CrowdSound crowd;
    // Those that have arrived, by hash. They are still encoded, since decoding a long one would hold up a frame.
    std::map<std::string, std::shared_ptr<const std::string>> waveforms;
};

// Why waveforms cannot be played, by hash.
using Faults = std::map<std::string, std::string>;

}  // namespace footfall::audio
