#include "viewer/render/sights.hpp"

namespace footfall::render {

View Vantage::view() const {
    const scene::Lens plain{.size = lens.size, .fov_deg = std::min(lens.fov_deg, 120.0)};
    return view_through(scene::map_lens(plain).views.front(), pose);
}

void Sights::cull(std::span<View> views, const Scenery& scenery, const std::optional<Vantage>& frozen) {
    kept_.resize(views.size());
    for (size_t i = 0; i < views.size(); ++i) {
        const View judge = frozen ? frozen->view() : views[i];
        Kept& kept = kept_[i];
        if (kept.world_to_clip != judge.world_to_clip || kept.scenery_revision != scenery.revision()) {
            kept = {judge.world_to_clip, scenery.revision(), std::make_shared<scene::Sight>(scenery.survey(judge))};
        }
        views[i].culled_by = kept.sight;
    }
}

}  // namespace footfall::render
