#include "viewer/render/post_passes.hpp"

namespace footfall::render {

void map_tones(Device& device, const Radiance& radiance, const Picture& out) {
    Device::set_state(Depth::ignore);
    out.target.bind();
    radiance.colour.bind(unit::input);
    device.programs.use("screen.vert", "tone.frag");
    device.cover_viewport();
}

}  // namespace footfall::render
