#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "shared/core/result.hpp"

// The ways in which WAV files store their samples.
namespace footfall::sound {

// What a file's `fmt` chunk says.
struct Format {
    uint32_t tag = 0;
    uint32_t channels = 0;
    uint32_t rate = 0;
    uint32_t block_bytes = 0;  // A block is one frame, or for ADPCM a run of them.
    uint32_t speakers = 0;     // One bit for each channel, or 0 if the file does not say.
    bool big_endian = false;
};

// Of up to eight bytes.
uint64_t unsigned_number(std::string_view bytes, bool big_endian = false);

struct Coding {
    // The frames in a block of so many bytes, since a file's last block may be short.
    size_t (*frames_in)(const Format& format, size_t bytes);
    // Fills `samples` with that many frames, at a full scale of 1.
    void (*decode)(const Format& format, std::string_view block, std::span<float> samples);
};

// The format must have channels.
Result<Coding> coding_of(const Format& format);

// Says that a file is `what`, and how to make a WAV file of it.
tl::unexpected<Error> needs_converting(std::string_view what);

}  // namespace footfall::sound
