#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "viewer/capture/setting.hpp"
#include "viewer/scene/replica.hpp"

namespace footfall::capture {

// A server's crowd at the moments that are filmed. Every wait ends with an error after Ctrl-C.
class Feed {
public:
    using FrameSink = std::function<Result<>(const tracks::Frame&)>;

    // In lock-step the server must be paused, and is stepped from here.
    Feed(net::Client& client, bool lock_step);

    // Waits for the world, its models and the first snapshot.
    Result<> open();
    [[nodiscard]] const scene::Replica& replica() const { return replica_; }
    [[nodiscard]] Setting setting_at(double time_s) const {
        return {replica_.world_at(time_s), &replica_.cast(), replica_.barriers_at(time_s)};
    }
    // The earliest moment that can still be had.
    [[nodiscard]] double earliest_s() const { return frames_.front().time_s; }
    [[nodiscard]] double latest_s() const { return frames_.back().time_s; }

    // Whether a recording ends at or before this moment.
    [[nodiscard]] bool is_the_end(double time_s) const;

    // Passes over all before `start_s`, unless it has already.
    Result<> run_up_to(double start_s);
    // Runs up to `start_s`. From there on `on_snapshot` gets each snapshot, once and in order.
    Result<> begin(double start_s, double end_s, FrameSink on_snapshot);
    // Moments must not go back.
    Result<tracks::Frame> frame_at(double time_s);
    // Leaves lock-step, if it is in it: from now on the server runs by the clock.
    Result<> let_run();
    // Takes in the snapshots that have arrived.
    Result<> read_ahead();
    // Makes waits end for this reason too.
    void give_up_when(std::function<bool()> reason) { gives_up_ = std::move(reason); }

    // The longest time between two snapshots that were used.
    [[nodiscard]] double widest_gap_s() const { return widest_gap_s_; }

private:
    Result<> take(net::Event event);
    Result<> wait_until(const std::function<bool()>& done);
    Result<> order(const pb::Command& command);
    Result<> step(uint32_t ticks);
    Result<> await_next_snapshot();

    net::Client& client_;
    bool lock_step_;
    scene::Replica replica_;
    std::deque<tracks::Frame> frames_;
    FrameSink on_snapshot_;
    std::function<bool()> gives_up_;
    std::optional<double> start_s_;
    double end_s_ = 0;
    double reported_until_s_ = -1;
    uint64_t last_reply_ = 0;
    bool has_world_ = false;
    bool paused_ = false;
    double widest_gap_s_ = 0;
};

}  // namespace footfall::capture
