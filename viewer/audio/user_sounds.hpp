#pragma once

#include <list>

#include "viewer/audio/moment.hpp"
#include "viewer/audio/mount.hpp"
#include "viewer/audio/openal.hpp"

namespace footfall::audio {

// Plays the world's `sounds`. Through an edit, each plays on unless its file or its timing has changed.
class UserSounds {
public:
    explicit UserSounds(const Device& device) : device_(device) {}

    void follow(const Moment& moment, bool after_jump);
    // `time_s` is the simulation's, and `elapsed_s` real.
    void advance(double time_s, double elapsed_s);

    [[nodiscard]] const Faults& faults() const { return faults_; }

private:
    struct Track {
        enum class State : uint8_t {
            waiting,  // For its time, or for the end of a pause.
            started,  // It may have played to its end.
            fading,   // And then it waits again.
        };

        Track(const Device& device, const scene::Sound& given, std::shared_ptr<const Buffer> samples);

        scene::Sound sound;
        std::optional<Mount> mount;
        std::shared_ptr<const Buffer> buffer;
        Source source;
        std::optional<double> begins_s;  // Music without a start has no place in the simulation's time.
        State state = State::waiting;
        bool removed = false;
        vec3 offset{};  // From the listener.
        float gain = 0;
    };

    // Null while it is on its way, and if it is faulty.
    std::shared_ptr<const Buffer> buffer_for(const scene::Sound& sound, const Moment& moment);
    void add_track(const scene::Sound& sound, const Moment& moment);
    void locate(Track& track, double time_s) const;
    void advance(Track& track, double time_s, double elapsed_s) const;

    const Device& device_;
    std::list<Track> tracks_;
    Faults faults_;
    std::shared_ptr<const scene::World> world_;
    size_t waveforms_ = 0;
    vec3 listener_{};
    bool paused_ = false;
};

}  // namespace footfall::audio
