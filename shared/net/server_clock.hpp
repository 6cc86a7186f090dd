#pragma once

#include <chrono>
#include <deque>

namespace footfall::net {

// Tells a server's times by this machine's steady clock, from round trips as NTP does.
class ServerClock {
public:
    using Clock = std::chrono::steady_clock;

    // The server read `server_s` from its clock at some moment between the two.
    void add_round_trip(Clock::time_point sent, double server_s, Clock::time_point received);
    // A better estimate takes hold a little with each call, so that what is timed by it does not jump.
    Clock::time_point to_local(double server_s);

private:
    struct Sample {
        double trip_s;
        double offset_s;  // Ours less the server's.
    };

    std::deque<Sample> samples_;
    double best_offset_s_ = 0;
    double offset_s_ = 0;
};

}  // namespace footfall::net
