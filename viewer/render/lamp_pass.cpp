#include "viewer/render/lamp_pass.hpp"

namespace footfall::render {

void draw_lamps(const Frame& frame, std::span<const View> views, std::span<const ShadowedLamp> lamps,
                LampVolumes& volumes, const Sheet& sheet) {
    if (lamps.empty()) return;
    const Timed timed(frame.device.statistics, "lamps");
    sheet.radiance.depth_tested_target.bind();
    sheet.gbuffer.bind();
    for (const View& view : views) {
        Device::set_state(Depth::nearer, Blend::add_by_alpha);
        frame.device.set_view(view);
        const bool hard =
            frame.settings.shadow_filter == scene::ShadowFilter::hard || view.purpose == View::Purpose::mirror;
        volumes.draw(frame, view, lamps, "lamp.frag", inspection_options(frame), hard ? 1 : 2);
    }
}

}  // namespace footfall::render
