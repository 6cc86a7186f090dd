#pragma once

#include "viewer/capture/video/encoder.hpp"

namespace footfall::capture {

// An MP4 that grows by one fragment for each frame, so that it plays whenever writing stops, and can go on later.
// Once whole it is sealed: rewritten as an ordinary MP4, in which players can seek.
class VideoFile {
public:
    struct Contents {
        uint32_t frames = 0;  // Of a file that is not sealed.
        uint64_t bytes = 0;   // Where they end.
        bool sealed = false;
    };

    // Counts no further than `most_frames`.
    static Contents inspect(const fs::path& path, uint32_t most_frames = UINT32_MAX);

    // The first frames of a file that is there are kept.
    VideoFile(fs::path path, const VideoFormat& format, uint32_t frames_kept)
        : path_(std::move(path)), format_(format), frames_kept_(frames_kept) {}

    Result<> add(std::span<const uint8_t> rgba);
    // Drops what follows these frames, such as half a frame on a full disk.
    Result<> close(uint32_t frames);
    // It must be closed.
    [[nodiscard]] Result<> seal() const;

private:
    Result<> start();
    [[nodiscard]] Result<> blamed(Result<> result) const {
        return located("cannot write " + path_.string(), std::move(result));
    }

    fs::path path_;
    VideoFormat format_;
    uint32_t frames_kept_;
    std::optional<Encoder> encoder_;
};

}  // namespace footfall::capture
