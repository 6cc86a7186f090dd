#include "viewer/render/post_passes.hpp"
#include "viewer/render/sensor_uniforms.hpp"

namespace footfall::render {

void map_tones(const Take& take, const MotionPass* motion, const Glare* glare, Output out) {
    Device& device = take.frame.device;
    const bool bent = take.is_bent() && (glare != nullptr || take.sensor.vignetting > 0);
    const std::vector<gl::Option> options{{"GLARE", glare != nullptr},
                                          {"BENT", bent},
                                          {"FISHEYE", bent && take.lens.model == scene::Lens::Model::fisheye},
                                          noise_option(take, out.is_last)};
    const auto use = [&](std::string_view vertex, std::string_view fragment) {
        const gl::Uniforms uniforms = device.programs.use(vertex, fragment, options);
        set_lens(uniforms, take.lens);
        set_sensor(uniforms, take);
        set_noise(uniforms, take);
        uniforms.set("image_size", vec2(take.lens.size));
        uniforms.set("to_camera", glm::mat3(take.pose.to_camera));
        uniforms.set("least_alpha", out.is_last ? 1.0F : 0.0F);
        return uniforms;
    };

    Device::set_state(Depth::ignore);
    out.picture.target.bind();
    take.sheet.radiance.colour.bind(unit::input);
    if (glare != nullptr) glare->light().colour.bind(unit::glare);
    if (motion == nullptr || !motion->is_everywhere()) {
        const Timed timed(device.statistics, "tone");
        use("screen.vert", "tone.frag");
        for (const View& view : take.views) {
            device.set_view(view);
            device.cover_viewport();
        }
    }
    if (motion != nullptr) motion->blur(take, use);
}

}  // namespace footfall::render
