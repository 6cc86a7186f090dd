#pragma once

#include "viewer/audio/synthesis/signal.hpp"

// The built-in sounds. They are the same every time.
namespace footfall::audio {

// All loops are as loud as this.
inline constexpr float loop_rms = 0.1F;

enum class Shoe : uint8_t { rubber, leather, heel };
enum class Ground : uint8_t { dry, wet, snow };
inline constexpr uint32_t shoes = 3;
inline constexpr uint32_t grounds = 3;

// The heel strikes at its very start. Each `variant` is a little different.
Signal footstep(Shoe shoe, Ground ground, uint32_t variant);
// A loop of more feet than one can tell apart.
Signal shuffling();

// Loops of talk without words.
struct Murmur {
    Signal few;
    Signal many;
};
Murmur murmur();

// Loops.
Signal splashing();
Signal pattering_rain();
Signal pouring_rain();

Signal thunder();

}  // namespace footfall::audio
