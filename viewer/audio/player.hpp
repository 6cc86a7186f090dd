#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>

#include "viewer/audio/moment.hpp"
#include "viewer/audio/openal.hpp"

namespace footfall::audio {

class Mixer;

// Runs a device and a mixer on a thread of its own, so that the window never waits for them, and slow frames do not
// make the steps stumble. No device is opened until there is a volume and a moment.
class Player {
public:
    struct Status {
        enum class State : uint8_t { idle, playing, no_device };

        State state = State::idle;
        std::string device;  // The name of the one that is open.
        Faults faults;
    };
    using Opener = std::function<std::unique_ptr<Device>()>;

    explicit Player(Opener open = Device::open);
    ~Player();
    Player(const Player&) = delete;
    Player& operator=(const Player&) = delete;

    // From 0, which mutes, to 1. Coming up from 0 looks for a device again.
    void set_volume(float volume);
    // Whether a moment would be heard. If not, it need not be made.
    [[nodiscard]] bool listens() const;
    // Just as its frame is shown.
    void hear(Moment moment);
    [[nodiscard]] Status status() const;

private:
    using Clock = std::chrono::steady_clock;
    using Lock = std::unique_lock<std::mutex>;

    void run();
    // Until the device is lost, or the player ends.
    void play(Device& device, Lock& lock);
    // Until it is silent, too.
    void mix(const Device& device, Mixer& mixer, Lock& lock);

    Opener open_;
    mutable std::mutex mutex_;
    std::condition_variable changed_;
    bool ending_ = false;
    float volume_ = 0;
    std::optional<Moment> moment_;  // One that the mixer has not had yet.
    Clock::time_point moment_at_;
    Status status_;
    std::thread thread_;
};

}  // namespace footfall::audio
