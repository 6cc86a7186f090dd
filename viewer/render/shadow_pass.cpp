#include "viewer/render/shadow_pass.hpp"

#include <glm/mat3x4.hpp>

namespace footfall::render {
namespace {

constexpr size_t most_cascades = 4;

struct CascadesBlock {
    glm::mat3x4 to_light_space;
    std::array<vec4, most_cascades> boxes;
    vec4 side_and_last_layer;
};

// Whoever lies well inside a finer cascade shadows nothing that is looked up in this one.
std::vector<Appearance> casters_in(std::span<const Cascade> cascades, size_t layer, int side_px, const Crowd& crowd) {
    constexpr float coarseness = 0.55F;  // A filtered shadow shows less detail than the person does.
    const Cascade& cascade = cascades[layer];
    const float person_texels = 1.7F * static_cast<float>(side_px) / (2 * cascade.half_width_m);
    if (person_texels < 2) return {};
    std::vector<Appearance> casters = crowd.in_view(cascade.view(side_px));
    for (const Cascade& finer : cascades.first(layer)) {
        const scene::Frustum frustum = finer.view(side_px).frustum();
        const float margin_m = 0.03F * finer.half_width_m;
        std::erase_if(casters, [&](const Appearance& caster) {
            const scene::Sphere& bounds = crowd.bounds(caster.actor);
            return frustum.holds({bounds.centre, bounds.radius_m + margin_m});
        });
    }
    for (Appearance& caster : casters) caster.height_px = coarseness * std::min(caster.height_px, person_texels);
    return casters;
}

}  // namespace

ShadowPass::ShadowPass(const Settings& settings)
    : side_px_(settings.shadow_side_px),
      filter_px_(1 + 2 * std::min(static_cast<int>(settings.shadow_filter), 2)),
      scenery_maps_(gl::Texture::shadow_layers(side_px_, std::max(settings.shadow_cascades, 1))),
      maps_(gl::Texture::shadow_layers(side_px_, std::max(settings.shadow_cascades, 1))) {
    for (int layer = 0; layer < std::max(settings.shadow_cascades, 1); ++layer) {
        layers_.push_back(
            {gl::Framebuffer::of_depth_layer(scenery_maps_, layer), gl::Framebuffer::of_depth_layer(maps_, layer)});
    }
}

void ShadowPass::draw(Device& device, const std::vector<Cascade>& cascades, const Scenery& scenery, Crowd& crowd) {
    std::vector<Crowd::Batches> casters;
    casters.reserve(cascades.size());
    for (size_t i = 0; i < cascades.size(); ++i)
        casters.push_back(crowd.prepare(casters_in(cascades, i, side_px_, crowd)));

    const MeshShaders outlines{.vertex = "scenery.vert", .fragment = "caster.frag", .both_sides = true};
    glEnable(GL_DEPTH_CLAMP);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1, 1);
    for (size_t i = 0; i < cascades.size(); ++i) {
        Layer& layer = layers_[i];
        const View view = cascades[i].view(side_px_);
        device.set_view(view);
        if (layer.scenery_drawn_for != cascades[i] || layer.scenery_revision != scenery.revision()) {
            Device::set_state(Depth::write);
            layer.scenery_target.bind();
            glClear(GL_DEPTH_BUFFER_BIT);
            scenery.draw_solid(device, view, outlines, Part::still);
            layer.scenery_drawn_for = cascades[i];
            layer.scenery_revision = scenery.revision();
        }
        maps_.copy_from(scenery_maps_, view.area, static_cast<int>(i));
        Device::set_state(Depth::write);
        layer.target.bind();
        scenery.draw_solid(device, view, outlines, Part::moving);
        crowd.draw(device, casters[i], {.vertex = "person.vert", .fragment = "caster.frag"});
    }
    glDisable(GL_POLYGON_OFFSET_FILL);
    glDisable(GL_DEPTH_CLAMP);
    bind(cascades);
}

void ShadowPass::bind(const std::vector<Cascade>& cascades) {
    CascadesBlock block{.to_light_space = glm::mat3x4(cascades[0].to_light_space),
                        .side_and_last_layer = vec4(side_px_, cascades.size() - 1, 0, 0)};
    for (size_t i = 0; i < most_cascades; ++i) {
        const Cascade& cascade = cascades[std::min(i, cascades.size() - 1)];
        block.boxes.at(i) = vec4(cascade.centre, 1 / cascade.half_width_m);
    }
    bind_block(2, block_, block);
    maps_.bind(unit::shadow_maps);
}

std::vector<gl::Option> ShadowPass::filter_options() const {
    return {{"SHADOW_3X3", filter_px_ == 3}, {"SHADOW_5X5", filter_px_ == 5}};
}

}  // namespace footfall::render
