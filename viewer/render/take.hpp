#pragma once

#include "viewer/render/frame.hpp"
#include "viewer/render/sheet.hpp"
#include "viewer/scene/roof_map.hpp"
#include "viewer/scene/sensor.hpp"

namespace footfall::render {

namespace unit {
inline constexpr GLuint glare = 20;
inline constexpr GLuint motions = 21;
inline constexpr GLuint motion_tiles = 22;
inline constexpr GLuint particles = 23;
inline constexpr GLuint shelter = 24;
}  // namespace unit

namespace block {
inline constexpr GLuint effect = 6;  // Each effect binds its own before it draws.
}  // namespace block

// One camera's frame once its sheet is lit, as the particles and the passes after them take it.
struct Take {
    const Frame& frame;
    const scene::Lens& lens;
    const scene::LensMap& map;
    const gl::Texture& lens_sources;  // Holds map.sources.
    const scene::CameraPose& pose;
    const scene::Sensor& sensor;
    std::span<const View> views;
    const Sheet& sheet;
    uint64_t seed;   // The world's.
    float darkness;  // What the sensor has to cope with: 1 outdoors at night, and 0 by day or indoors.
    const scene::RoofMap& roofs;

    // Whether the image is resampled from the sheet.
    [[nodiscard]] bool is_bent() const { return !map.sources.empty(); }
    [[nodiscard]] float exposure_s() const {
        return sensor.exposure_s.value_or(frame.look.effects.motion_blur.exposure_s);
    }
};

// At most so many of the wanted people that the camera sees, the largest first.
std::vector<Appearance> largest_in_view(const Take& take, size_t most,
                                        const std::function<bool(const Appearance&)>& is_wanted);

// A texture to draw into.
struct Layer {
    Layer(GLenum format, ivec2 size, GLint filter = GL_LINEAR)
        : colour(gl::Texture::plain(format, size, filter)), target({&colour}) {}

    gl::Texture colour;
    gl::Framebuffer target;
};

}  // namespace footfall::render
