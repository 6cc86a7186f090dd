#include "viewer/render/post_passes.hpp"
#include "viewer/render/sensor_uniforms.hpp"

namespace footfall::render {

void smooth_edges(const Take& take, const Picture& toned, Output out) {
    Device& device = take.frame.device;
    const Timed timed(device.statistics, "fxaa");
    const scene::FxaaKeys& keys = take.frame.look.effects.fxaa;
    Device::set_state(Depth::ignore);
    out.picture.target.bind();
    toned.colour.bind(unit::input);
    const gl::Uniforms uniforms = device.programs.use("screen.vert", "fxaa.frag", {noise_option(take, out.is_last)});
    uniforms.set("threshold", keys.threshold);
    uniforms.set("min_contrast", keys.min_contrast);
    uniforms.set("subpixel", keys.subpixel);
    uniforms.set("steps", take.frame.settings.fxaa_steps);
    set_noise(uniforms, take);
    device.cover_viewport();
}

}  // namespace footfall::render
