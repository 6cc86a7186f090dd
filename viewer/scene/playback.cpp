#include "viewer/scene/playback.hpp"

namespace footfall::scene {
namespace {

constexpr double jitter_s = 0.06;    // Real time by which a snapshot may be late without a hitch.
constexpr double catch_up_s = 0.5;   // The clock closes a gap over about this long, too gently to be seen.
constexpr double longest_lag_s = 1;  // Further behind than this, it jumps.
constexpr size_t most_frames = 64;

}  // namespace

void Playback::add(tracks::Frame frame, double speed) {
    // The same moment again is the crowd changed in a pause, and an earlier one is a new start.
    while (!frames_.empty() && frames_.back().time_s >= frame.time_s) frames_.pop_back();
    if (frames_.empty()) {
        time_s_ = frame.time_s;
    } else {
        spacing_s_ = frame.time_s - frames_.back().time_s;
    }
    speed_ = speed;
    frames_.push_back(std::move(frame));
    if (frames_.size() > most_frames) frames_.pop_front();
    time_s_ = std::clamp(time_s_, frames_.front().time_s, frames_.back().time_s);
}

void Playback::advance(double elapsed_s) {
    if (frames_.empty()) return;
    const double newest_s = frames_.back().time_s;
    const double wanted_s = speed_ > 0 ? newest_s - spacing_s_ - jitter_s * speed_ : newest_s;
    double time_s = time_s_ + elapsed_s * speed_;
    time_s += (wanted_s - time_s) * std::min(elapsed_s / catch_up_s, 1.0);
    if (wanted_s - time_s > longest_lag_s * speed_) time_s = wanted_s;
    time_s_ = std::clamp(time_s, time_s_, newest_s);
    while (frames_.size() > 1 && frames_[1].time_s <= time_s_) frames_.pop_front();
}

tracks::Frame Playback::frame() const {
    return frames_.size() == 1 ? frames_[0] : tracks::interpolate(frames_[0], frames_[1], time_s_);
}

}  // namespace footfall::scene
