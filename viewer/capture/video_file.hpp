#pragma once

#include <span>

#include "shared/core/geometry.hpp"
#include "shared/core/process.hpp"

namespace footfall::capture {

// H.264 in MP4, written by an ffmpeg child. If we are killed, ffmpeg still finishes what it has.
class VideoFile {
public:
    // Whether there is an ffmpeg that can do it.
    static Result<> check_encoder();
    // H.264 needs even sides, so an odd one gets a black line at the right or bottom.
    static Result<VideoFile> create(const fs::path& path, ivec2 size, double fps);

    Result<> add(std::span<const uint8_t> rgba);
    Result<> close();

private:
    VideoFile(fs::path path, Process ffmpeg) : path_(std::move(path)), ffmpeg_(std::move(ffmpeg)) {}

    fs::path path_;
    Process ffmpeg_;
};

}  // namespace footfall::capture
