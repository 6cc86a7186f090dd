#pragma once

#include <chrono>

namespace footfall::host {

// When ticks and live snapshots are due by the wall clock.
class Pace {
public:
    using Time = std::chrono::steady_clock::time_point;

    // The next tick comes one period after `now`.
    void restart(Time now, double seconds_per_tick);
    // Keeps the next tick's time, unless the new period brings it forward.
    void change_period(Time now, double seconds_per_tick);
    [[nodiscard]] Time next_tick() const { return next_tick_; }
    // Call it as each tick begins. A short delay is made up for. After a long one the simulated clock slips instead,
    // and this returns false.
    bool count_tick(Time now);
    // When the last tick was meant to be; or when it was, while the clock slips and plans mean nothing.
    [[nodiscard]] Time last_due() const { return last_due_; }
    [[nodiscard]] double lag_s() const { return lag_s_; }
    // The clock has slipped, and no tick has been on time since.
    [[nodiscard]] bool is_slipping() const { return is_slipping_; }
    [[nodiscard]] double slipped_s() const { return slipped_s_; }
    // Says yes twenty times a second at most, and for every tick that comes about that often.
    bool take_live_turn(Time now);

private:
    std::chrono::nanoseconds period_{};
    Time next_tick_;
    Time next_live_;
    Time last_due_;
    double lag_s_ = 0;
    double slipped_s_ = 0;
    bool is_slipping_ = false;
};

}  // namespace footfall::host
