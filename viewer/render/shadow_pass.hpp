#pragma once

#include "viewer/render/cascades.hpp"
#include "viewer/render/shadow_maps.hpp"

namespace footfall::render {

// One camera's shadow maps of the sun or the moon.
class ShadowPass {
public:
    // Leaves the maps bound for shaders/shadow.glsl. Without cascades, nothing is in shadow.
    void draw(const Frame& frame, const std::vector<Cascade>& cascades);

private:
    void make_room(const Settings& settings);
    void draw_moments(Device& device, int layer, const gl::Rect& changed) const;
    void bind(const Frame& frame, const std::vector<Cascade>& cascades);

    std::optional<std::tuple<int, int, bool>> room_for_;
    std::optional<ShadowMaps> maps_;
    gl::Texture moments_;  // These two only for the variance filter.
    std::vector<gl::Framebuffer> moment_targets_;
    gl::Texture no_maps_ = gl::Texture::shadow_layers(1, 1);
    gl::PlainSampler plain_;
    gl::Buffer block_;
};

}  // namespace footfall::render
