#pragma once

#include <chrono>
#include <deque>

#include "shared/tracks/frame.hpp"

namespace footfall::net {
struct SnapshotArrived;
}

namespace footfall::scene {

// Turns snapshots that arrive unevenly into even motion, by showing the world as the server had it a moment ago.
class Playback {
public:
    using Clock = std::chrono::steady_clock;

    // It takes the snapshot's frame, and leaves the rest.
    void add(net::SnapshotArrived& snapshot);
    void advance_to(Clock::time_point now);

    [[nodiscard]] bool empty() const { return keys_.empty(); }
    [[nodiscard]] double time_s() const { return time_s_; }
    // Everybody at time_s(). It must not be empty.
    [[nodiscard]] tracks::Frame frame() const;

    // The moment is then the same for all viewers of a server, instead of as short as the network allows.
    bool in_step = false;

private:
    // Times other than the frame's are seconds of the steady clock.
    struct Key {
        tracks::Frame frame;
        double reached_s = 0;
        double left_s = 0;  // Later, if the server paused here.
    };
    struct Arrival {
        double due_s = 0;
        double late_s = 0;
        double spacing_s = 0;  // Since the snapshot before.
    };

    [[nodiscard]] double delay_s() const;
    void move_cursor(double now_s);

    std::deque<Key> keys_;
    std::deque<Arrival> arrivals_;
    bool paused_ = false;
    double now_s_ = 0;
    double cursor_s_ = 0;  // The server's present of that time is being shown.
    double time_s_ = 0;
};

}  // namespace footfall::scene
