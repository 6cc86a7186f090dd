#pragma once

#include "viewer/render/take.hpp"

// What a camera's lens and sensor mean to the shaders.
namespace footfall::render {

// The factor on the light that the exposure bias and the night mode make.
float sensor_gain(const Take& take);

// For shaders/lens.glsl.
void set_lens(const gl::Uniforms& uniforms, const scene::Lens& lens);
// For shaders/develop.glsl.
void set_sensor(const gl::Uniforms& uniforms, const Take& take);
// For shaders/sensor_noise.glsl, with its option.
void set_noise(const gl::Uniforms& uniforms, const Take& take);
inline gl::Option noise_option(const Take& take, bool is_last) {
    return {"NOISE", is_last && take.sensor.noise > 0};
}

}  // namespace footfall::render
