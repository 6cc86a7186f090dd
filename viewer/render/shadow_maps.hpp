#pragma once

#include <optional>
#include <vector>

#include "viewer/render/frame.hpp"

namespace footfall::render {

// Layers of depth as a light sees it. The still scenery's share is kept, and drawn again only when it or the view
// changes. Otherwise only the texels that something moved over are restored.
class ShadowMaps {
public:
    ShadowMaps(int side_px, int layers);

    // People are pushed back by `people_back` along the clip space's z, since their casters are coarser than their
    // bodies, and would streak them. It returns the texels that may have changed.
    gl::Rect draw(const Frame& frame, int layer, const View& view, std::span<const Appearance> casters,
                  float people_back);

    [[nodiscard]] const gl::Texture& texture() const { return maps_; }

private:
    struct Layer {
        gl::Framebuffer scenery_target;
        gl::Framebuffer target;
        std::optional<std::pair<glm::mat4, uint64_t>> scenery_drawn_for;
        Box2 stale_px;
    };

    gl::Texture scenery_maps_;
    gl::Texture maps_;
    std::vector<Layer> layers_;
};

}  // namespace footfall::render
