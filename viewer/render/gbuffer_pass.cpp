#include "viewer/render/gbuffer_pass.hpp"

namespace footfall::render {
namespace {

MeshShaders::Needs material_needs(const Settings& settings) {
    return settings.normal_maps ? MeshShaders::Needs::everything : MeshShaders::Needs::colour;
}

MeshShaders scenery_shaders(const Frame& frame) {
    const bool weathered = frame.daylight.wetness > 0 || frame.daylight.snow_cover > 0;
    return {"scenery.vert",
            "surface.frag",
            material_needs(frame.settings),
            {{"WEATHER", weathered}, {"SKY_GRID", weathered && frame.settings.sky_occlusion}}};
}

}  // namespace

GBuffer::GBuffer(ivec2 size)
    : albedo(gl::Texture::plain(GL_RGBA8, size)),
      surface(gl::Texture::plain(GL_RGB10_A2, size)),
      depth(gl::Texture::plain(GL_DEPTH_COMPONENT32F, size)),
      target({&albedo, &surface}, &depth) {}

void GBuffer::bind() const {
    albedo.bind(unit::albedos);
    surface.bind(unit::surfaces);
    depth.bind(unit::depths);
}

PeopledGBuffer::PeopledGBuffer(ivec2 size)
    : GBuffer(size),
      ids(gl::Texture::plain(GL_R32UI, size)),
      ids_target({&ids}),
      floor_target({&albedo}, &depth),
      people_target({&albedo, &surface, &ids}, &depth) {}

void draw_scenery(const Frame& frame, std::span<const View> views, const GBuffer& out) {
    Device& device = frame.device;
    const Timed timed(device.statistics, "scenery");
    Device::set_state(Depth::write);
    out.target.bind();
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (const View& view : views) {
        device.set_view(view);
        frame.scenery.draw_solid(device, view, scenery_shaders(frame), Part::still);
    }
}

void draw_people(const Frame& frame, std::span<const View> views, const GBuffer& scenery, const PeopledGBuffer& out) {
    Device& device = frame.device;
    Crowd& crowd = frame.crowd;
    const Timed timed(device.statistics, "people");
    out.albedo.copy_from(scenery.albedo);
    out.surface.copy_from(scenery.surface);
    out.depth.copy_from(scenery.depth);
    Device::set_state(Depth::ignore);
    out.ids_target.bind();
    glClearBufferuiv(GL_COLOR, 0, std::array<GLuint, 4>{}.data());

    for (const View& view : views) {
        Device::set_state(Depth::write);
        out.target.bind();
        device.set_view(view);
        frame.scenery.draw_solid(device, view, scenery_shaders(frame), Part::moving);

        std::vector<Appearance> seen = crowd.in_view(view);
        crowd.find_soles(seen);
        const Crowd::Batches people = crowd.prepare(seen);
        Device::set_state(Depth::test, Blend::darken_alpha);
        out.floor_target.bind();
        device.set_view(view);
        device.programs.use("contact.vert", "contact.frag");
        crowd.draw_squares(people);

        Device::set_state(Depth::write);
        out.people_target.bind(view.area);
        crowd.draw(device, people, {"person.vert", "surface.frag", material_needs(frame.settings), {{"PERSON"}}});
    }
}

}  // namespace footfall::render
