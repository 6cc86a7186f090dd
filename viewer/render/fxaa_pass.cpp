#include "viewer/render/post_passes.hpp"

namespace footfall::render {

void smooth_edges(Device& device, const Picture& toned, const Settings& settings, const Picture& out) {
    Device::set_state(Depth::ignore);
    out.target.bind();
    toned.colour.bind(unit::input);
    device.programs.use("screen.vert", "fxaa.frag", {{"LONG_SEARCH", settings.long_edge_search}});
    device.cover_viewport();
}

}  // namespace footfall::render
