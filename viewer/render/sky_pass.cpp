#include "viewer/render/sky_pass.hpp"

#include "shared/core/random.hpp"

namespace footfall::render {
namespace {

constexpr int noise_side_px = 512;

// Adds one octave of value noise that repeats at the texture's edges.
void add_octave(int cells, float weight, std::vector<float>& sum) {
    std::vector<float> corners(static_cast<size_t>(cells) * cells);
    Random random(3, cells, "clouds");
    for (float& corner : corners) corner = random.uniform(-weight, weight);
    const auto at = [&](int x, int y) { return corners[(y % cells) * cells + x % cells]; };
    for (int i = 0; i < noise_side_px * noise_side_px; ++i) {
        const vec2 place = vec2(ivec2(i % noise_side_px, i / noise_side_px) * cells) / float{noise_side_px};
        const ivec2 cell(place);
        const vec2 share = glm::smoothstep(vec2(0), vec2(1), place - vec2(cell));
        sum[i] += glm::mix(glm::mix(at(cell.x, cell.y), at(cell.x + 1, cell.y), share.x),
                           glm::mix(at(cell.x, cell.y + 1), at(cell.x + 1, cell.y + 1), share.x), share.y);
    }
}

}  // namespace

SkyPass::SkyPass() : cloud_noise_(gl::Texture::plain(GL_R16, ivec2(noise_side_px), GL_LINEAR)) {
    std::vector<float> thickness(size_t{noise_side_px} * noise_side_px, 0.5F);
    float weight = 0.22F;
    for (const int cells : {7, 13, 29, 59, 113, 241}) {
        add_octave(cells, weight, thickness);
        weight *= 0.55F;
    }
    cloud_noise_.write(noise_side_px, GL_RED, GL_FLOAT, thickness.data());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_REPEAT);
}

void SkyPass::draw(Device& device, std::span<const View> views, double time_s, const Radiance& out) const {
    constexpr dvec2 drift_per_s(-0.0004, 0.00015);
    Device::set_state(Depth::test);
    out.depth_tested_target.bind();
    cloud_noise_.bind(unit::input);
    device.programs.use("screen.vert", "sky.frag").set("cloud_drift", vec2(glm::fract(drift_per_s * time_s)));
    for (const View& view : views) {
        device.set_view(view);
        device.cover_viewport();
    }
}

}  // namespace footfall::render
