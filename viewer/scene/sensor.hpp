#pragma once

#include <cstdint>
#include <optional>

namespace footfall::scene {

// How a camera records what its lens shows. By default it adds no flaw.
struct Sensor {
    enum class NightMode : uint8_t { off, on, automatic };

    float noise = 0;       // 1 is a common surveillance camera.
    float vignetting = 0;  // The share of light lost in the corners.
    std::optional<float> exposure_s;
    float bias_stops = 0;
    NightMode night_mode = NightMode::off;
    std::optional<int> quality;  // Of compression, from 1 to 100.
    uint64_t seed = 0;           // Of its noise.

    bool operator==(const Sensor&) const = default;
};

}  // namespace footfall::scene
