#include "viewer/render/blended_pass.hpp"

namespace footfall::render {

void draw_blended(Device& device, std::span<const View> views, const Scenery& scenery, const ShadowPass& shadows,
                  const Radiance& out) {
    const MeshShaders shaders{"scenery.vert", "blended.frag", MeshShaders::Needs::colour, shadows.filter_options()};
    Device::set_state(Depth::test, Blend::over);
    out.depth_tested_target.bind();
    for (const View& view : views) {
        device.set_view(view);
        scenery.draw_blended(device, view, shaders);
    }
}

}  // namespace footfall::render
