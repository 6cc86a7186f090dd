#include "server/host/pace.hpp"

#include <algorithm>

namespace footfall::host {

using namespace std::chrono_literals;

void Pace::restart(Time now, double seconds_per_tick) {
    next_tick_ = Time::max();
    change_period(now, seconds_per_tick);
}

void Pace::change_period(Time now, double seconds_per_tick) {
    period_ = std::chrono::round<std::chrono::nanoseconds>(std::chrono::duration<double>(seconds_per_tick));
    next_tick_ = std::min(next_tick_, now + period_);
}

bool Pace::count_tick(Time now) {
    constexpr auto longest_delay = 500ms;
    const bool kept_up = next_tick_ + period_ >= now - longest_delay;
    next_tick_ = kept_up ? next_tick_ + period_ : now - longest_delay / 2;
    return kept_up;
}

bool Pace::take_live_turn(Time now) {
    constexpr auto interval = 50ms;
    constexpr auto jitter = 25ms;
    if (now < next_live_ - jitter) return false;
    next_live_ = std::max(next_live_ + interval, now + jitter);
    return true;
}

}  // namespace footfall::host
