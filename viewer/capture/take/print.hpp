#pragma once

#include <atomic>
#include <future>

#include "viewer/capture/options.hpp"
#include "viewer/capture/take/take.hpp"

namespace footfall::capture {

// Makes a new, empty file or, without an `extension`, a folder. A name in use gets a number, so nothing is ever
// overwritten.
Result<fs::path> reserve(const fs::path& folder, const std::string& stem, std::string_view extension);

// A take on its way into a file, on a thread and with an OpenGL context of its own.
class Print {
public:
    // `options.out` is the MP4, or with labels a folder that is laid out as a capture's. `options.size` must be given.
    Print(Take take, Options options);
    // Waits for the end, if it was started.
    ~Print();
    Print(const Print&) = delete;
    Print& operator=(const Print&) = delete;

    // Unless it has been.
    void start();
    // The frames so far are kept.
    void stop() { stops_ = true; }
    // Nothing until it has ended.
    [[nodiscard]] std::optional<Result<>> outcome() const;
    // It must have been started.
    [[nodiscard]] Result<> wait() const { return running_.get(); }
    // For another attempt, once it has ended.
    [[nodiscard]] Take take() && { return std::move(take_); }

    [[nodiscard]] const Options& options() const { return options_; }
    [[nodiscard]] uint32_t frames() const { return frames_; }
    [[nodiscard]] uint32_t frames_done() const { return frames_done_; }

private:
    using Sink = std::function<Result<>(uint32_t number, Take::Cue cue)>;

    Result<> run();
    Result<> each_cue(const Sink& sink);

    Take take_;
    Options options_;
    uint32_t frames_;
    std::atomic<uint32_t> frames_done_ = 0;
    std::atomic<bool> stops_ = false;
    std::shared_future<Result<>> running_;
};

}  // namespace footfall::capture
