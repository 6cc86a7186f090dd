#include "viewer/render/lighting_pass.hpp"

namespace footfall::render {

Radiance::Radiance(const GBuffer& gbuffer)
    : colour(gl::Texture::plain(GL_RGBA16F, gbuffer.depth.size(), GL_LINEAR)),
      depth(gl::Texture::plain(GL_DEPTH_COMPONENT32F, colour.size())),
      target({&colour}),
      depth_tested_target({&colour}, &depth) {
    // No view covers the gaps of a sheet, but later passes read them.
    Device::set_state(Depth::ignore);
    target.bind();
    glClearBufferfv(GL_COLOR, 0, std::array<GLfloat, 4>{}.data());
}

void draw_lighting(Device& device, std::span<const View> views, const GBuffer& gbuffer, const ShadowPass& shadows,
                   const Radiance& out) {
    const Timed timed(device.statistics, "lighting");
    out.depth.copy_from(gbuffer.depth);
    Device::set_state(Depth::nearer);
    out.depth_tested_target.bind();
    gbuffer.albedo.bind(unit::albedos);
    gbuffer.surface.bind(unit::surfaces);
    gbuffer.depth.bind(unit::depths);
    device.programs.use("screen.vert", "lighting.frag", shadows.filter_options());
    for (const View& view : views) {
        device.set_view(view);
        device.cover_viewport();
    }
}

}  // namespace footfall::render
