#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "shared/core/files.hpp"

// The user's sounds, from a WAV file to the wire. Nothing here plays them.
namespace footfall::sound {

inline constexpr uint32_t lowest_rate = 1000;
inline constexpr uint32_t highest_rate = 384000;
inline constexpr size_t most_samples = size_t{128} << 20U;

struct Waveform {
    uint32_t rate = 0;             // Frames a second.
    uint32_t channels = 1;         // 1, or 2 for left and right.
    std::vector<int16_t> samples;  // Frame by frame.

    [[nodiscard]] size_t frames() const { return samples.size() / channels; }
    [[nodiscard]] double duration_s() const { return static_cast<double>(frames()) / rate; }

    bool operator==(const Waveform&) const = default;
};

// More than two channels are mixed down to two. A file that ends early gives what it has.
Result<Waveform> read_wav(std::string_view bytes);
// A file that reads back as the same waveform.
std::string to_wav(const Waveform& waveform);

// The form in which a sound crosses the wire; proto/sound.proto describes it.
std::string encode(const Waveform& waveform);
// Checks every size and number, so that what it returns is safe to play.
Result<Waveform> decode(std::string_view bytes);

// A WAV file, encoded. Errors name the file.
Result<std::string> import_file(const fs::path& file);

}  // namespace footfall::sound
