#include "viewer/render/post_passes.hpp"

namespace footfall::render {

void remap_through_lens(Device& device, const Picture& sheet, const gl::Texture& lens_sources, const Picture& out) {
    Device::set_state(Depth::ignore);
    out.target.bind();
    sheet.colour.bind(unit::input);
    lens_sources.bind(unit::lens_sources);
    device.programs.use("screen.vert", "remap.frag");
    device.cover_viewport();
}

}  // namespace footfall::render
