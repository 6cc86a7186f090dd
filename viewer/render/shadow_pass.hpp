#pragma once

#include <optional>
#include <vector>

#include "viewer/render/cascades.hpp"
#include "viewer/render/crowd.hpp"
#include "viewer/render/scenery.hpp"

namespace footfall::render {

// One camera's shadow maps of the sun. The scenery's share is kept, and drawn again only when it or a cascade moves.
class ShadowPass {
public:
    explicit ShadowPass(const Settings& settings);

    // Leaves the maps bound for shaders/shadow.glsl.
    void draw(Device& device, const std::vector<Cascade>& cascades, const Scenery& scenery, Crowd& crowd);
    // The options of that shader.
    [[nodiscard]] std::vector<gl::Option> filter_options() const;

private:
    struct Layer {
        gl::Framebuffer scenery_target;
        gl::Framebuffer target;
        std::optional<Cascade> scenery_drawn_for;
        uint64_t scenery_revision = 0;
    };

    void bind(const std::vector<Cascade>& cascades);

    int side_px_;
    int filter_px_;
    gl::Texture scenery_maps_;
    gl::Texture maps_;
    std::vector<Layer> layers_;
    gl::Buffer block_;
};

}  // namespace footfall::render
