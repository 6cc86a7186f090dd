#pragma once

#include <deque>

#include "shared/tracks/frame.hpp"

namespace footfall::scene {

// Turns snapshots that arrive unevenly into even motion, by showing the world a moment behind the newest.
class Playback {
public:
    // `speed` is in simulated seconds per second, and 0 while the server is paused.
    void add(tracks::Frame frame, double speed);
    // Moves the clock on by real time.
    void advance(double elapsed_s);

    [[nodiscard]] bool empty() const { return frames_.empty(); }
    [[nodiscard]] double time_s() const { return time_s_; }
    // Everybody at time_s(). It must not be empty.
    [[nodiscard]] tracks::Frame frame() const;

private:
    std::deque<tracks::Frame> frames_;
    double time_s_ = 0;
    double speed_ = 0;
    double spacing_s_ = 0;  // Between the two newest snapshots.
};

}  // namespace footfall::scene
