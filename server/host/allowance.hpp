#pragma once

#include <algorithm>
#include <chrono>

namespace footfall::host {

// A token bucket: so many a second, of which `most` can be saved up. It starts full.
class Allowance {
public:
    using Time = std::chrono::steady_clock::time_point;

    Allowance(double per_second, double most) : per_second_(per_second), most_(most), left_(most) {}

    void grant(double count) { left_ = std::min(left_ + count, most_); }

    bool take(Time now) {
        grant(std::chrono::duration<double>(now - granted_at_).count() * per_second_);
        granted_at_ = now;
        if (left_ < 1) return false;
        --left_;
        return true;
    }

private:
    double per_second_;
    double most_;
    double left_;
    Time granted_at_;
};

}  // namespace footfall::host
