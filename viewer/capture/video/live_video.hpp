#pragma once

#include <condition_variable>
#include <deque>
#include <future>
#include <memory>
#include <mutex>

#include "viewer/capture/video/encoder.hpp"

namespace footfall::capture {

// Where a live video goes.
struct Destination {
    std::string url;
    std::string container;  // An FFmpeg format, or empty to choose by the URL.
    bool overwrite = false;
};

// Sends a frame at every beat of the clock, from a thread of its own: the next picture, or else the last one again.
class LiveVideo {
public:
    // The first picture starts the clock. It ends after `frames`, if they are given.
    static Result<std::unique_ptr<LiveVideo>> open(const Destination& destination, const VideoFormat& format,
                                                   std::optional<uint32_t> frames);
    LiveVideo(Encoder encoder, double fps, std::optional<uint32_t> frames);
    ~LiveVideo();
    LiveVideo(const LiveVideo&) = delete;
    LiveVideo& operator=(const LiveVideo&) = delete;

    // Never waits. If pictures come faster than they are sent, the oldest is dropped.
    void show(std::vector<uint8_t> rgba);
    // After its last frame, or a failure.
    [[nodiscard]] bool ended() const;
    Result<> close();

    // Once it is closed.
    [[nodiscard]] uint64_t frames_sent() const { return frames_sent_; }
    [[nodiscard]] uint64_t pictures_sent() const { return pictures_sent_; }

private:
    Result<> send(double fps, uint64_t frames);

    Encoder encoder_;
    size_t longest_queue_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<std::vector<uint8_t>> pictures_;
    bool closing_ = false;
    uint64_t frames_sent_ = 0;
    uint64_t pictures_sent_ = 0;
    std::future<Result<>> sending_;
};

}  // namespace footfall::capture
