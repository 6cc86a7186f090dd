#include "viewer/render/occlusion_pass.hpp"

namespace footfall::render {

OcclusionPass::OcclusionPass(ivec2 sheet_size)
    : noisy_(gl::Texture::plain(GL_RG32F, (sheet_size + 1) / 2)),
      blurred_(gl::Texture::plain(GL_RG32F, noisy_.size())),
      noisy_target_({&noisy_}),
      blurred_target_({&blurred_}) {}

void OcclusionPass::draw(Device& device, std::span<const View> views, const Settings& settings,
                         const GBuffer& scenery) const {
    const Timed timed(device.statistics, "occlusion");
    Device::set_state(Depth::ignore);
    noisy_target_.bind();
    glClearBufferfv(GL_COLOR, 0, std::array<GLfloat, 4>{1, 1}.data());
    scenery.surface.bind(unit::surfaces);
    scenery.depth.bind(unit::depths);
    device.programs.use("screen.vert", "occlusion.frag", {{"MANY_SAMPLES", settings.occlusion_samples > 8}});
    for (const View& view : views) {
        device.set_view(view);
        noisy_target_.bind({view.area.corner / 2, (view.area.size + 1) / 2});
        device.cover_viewport();
    }

    blurred_target_.bind();
    noisy_.bind(unit::input);
    device.programs.use("screen.vert", "occlusion_blur.frag");
    device.cover_viewport();

    Device::set_state(Depth::ignore, Blend::replace_alpha);
    scenery.albedo_target.bind();
    blurred_.bind(unit::input);
    device.programs.use("screen.vert", "occlusion_apply.frag");
    device.cover_viewport();
}

}  // namespace footfall::render
