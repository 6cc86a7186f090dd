#pragma once

#include <deque>

#include "viewer/audio/moment.hpp"
#include "viewer/audio/openal.hpp"
#include "viewer/audio/synthesis/sounds.hpp"

namespace footfall::audio {

// Plays a step whenever a walker's heel strikes. Between frames it carries their gaits forward, so the rhythm is even
// however few frames are drawn.
class Footsteps {
public:
    explicit Footsteps(const Device& device);

    // A step that is due between two moments is heard once, unless the time has jumped.
    void follow(const Moment& moment, bool after_jump, Ground ground, float gain);
    // To so many simulated seconds after that moment.
    void advance_to(float ahead_s);

private:
    struct Followed {
        Walker walker;
        float heard_phase = 0;
    };

    void play_step(const Walker& walker, bool left, float ahead_s);

    std::deque<Buffer> steps_;  // By ground, shoe and variant.
    std::deque<Source> sources_;
    size_t played_ = 0;
    std::vector<Followed> followed_;
    vec3 listener_{};
    uint64_t seed_ = 0;
    Ground ground_ = Ground::dry;
    float gain_ = 0;
};

}  // namespace footfall::audio
