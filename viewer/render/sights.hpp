#pragma once

#include <span>

#include "viewer/render/scenery.hpp"
#include "viewer/scene/camera.hpp"

namespace footfall::render {

// A camera as it stood at one moment.
struct Vantage {
    scene::CameraPose pose;
    scene::Lens lens;

    // As a pinhole without distortion, and no wider than one can well be.
    [[nodiscard]] View view() const;

    bool operator==(const Vantage&) const = default;
};

// What the scenery hides in one camera's views. It is kept while neither moves.
class Sights {
public:
    // With a frozen vantage, the views show only what it would.
    void cull(std::span<View> views, const Scenery& scenery, const std::optional<Vantage>& frozen);

private:
    struct Kept {
        glm::mat4 world_to_clip{0};
        uint64_t scenery_revision = 0;
        std::shared_ptr<const scene::Sight> sight;
    };

    std::vector<Kept> kept_;
};

}  // namespace footfall::render
