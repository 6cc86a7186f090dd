#include "viewer/render/sensor_uniforms.hpp"

#include <glm/trigonometric.hpp>

#include "shared/core/random.hpp"

namespace footfall::render {
namespace {

bool is_grey(const Take& take) {
    using enum scene::Sensor::NightMode;
    return take.sensor.night_mode == on || (take.sensor.night_mode == automatic && take.darkness > 0.5F);
}

// The farthest that the image reaches from the axis, in focal lengths.
double rim_of(const scene::Lens& lens) {
    const dvec2 centre = lens.centre_px();
    const double corner = glm::length(glm::max(centre, dvec2(lens.size) - centre) / lens.focal_px());
    return lens.model == scene::Lens::Model::fisheye ? std::min(corner, glm::radians(lens.fov_deg) / 2) : corner;
}

}  // namespace

float sensor_gain(const Take& take) {
    // Without its infrared filter a sensor gets more light, which matters only in the dark.
    constexpr float night_mode_stops = 1;
    return std::exp2(take.sensor.bias_stops + (is_grey(take) ? night_mode_stops * take.darkness : 0));
}

void set_lens(const gl::Uniforms& uniforms, const scene::Lens& lens) {
    const scene::Optics optics(lens);
    uniforms.set("focal_px", vec2(lens.focal_px()));
    uniforms.set("centre_px", vec2(lens.centre_px()));
    uniforms.set("radial", vec4(optics.radial()));
    uniforms.set("tangential", vec2(optics.tangential()));
    uniforms.set("trusted_radius", static_cast<float>(optics.trusted_radius()));
}

void set_sensor(const gl::Uniforms& uniforms, const Take& take) {
    // The light falls off as a plain lens's does, by 1 / (1 + r^2)^2, with r scaled to give the loss at the rim.
    const double rim_r2 = 1 / std::sqrt(1 - std::min(take.sensor.vignetting, 0.99F)) - 1;
    uniforms.set("vignette_per_px", vec2(std::sqrt(rim_r2) / rim_of(take.lens) / take.lens.focal_px()));
    uniforms.set("gain", sensor_gain(take));
    uniforms.set("grey", is_grey(take) ? 1.0F : 0.0F);
}

void set_noise(const gl::Uniforms& uniforms, const Take& take) {
    // Of white by day. Amplifying the signal multiplies the variance of the first, and the deviation of the second.
    constexpr float shot_variance = 1.2e-4F;
    constexpr float read_deviation = 3e-4F;
    constexpr float night_stops = 2.5F;
    const float amplified = std::exp2(night_stops * take.darkness + take.sensor.bias_stops);
    const float read = read_deviation * amplified;
    uniforms.set("noise_variance",
                 vec2(shot_variance * amplified, read * read) * take.sensor.noise * take.sensor.noise);
    uniforms.set("noise_colour", is_grey(take) ? 0.0F : 1.0F);
    const auto moment = static_cast<uint64_t>(std::llround(take.frame.time_s * 1e4));
    uniforms.set("noise_seed", static_cast<int>(Random(take.sensor.seed, moment, "sensor noise").bits() >> 33U));
}

}  // namespace footfall::render
