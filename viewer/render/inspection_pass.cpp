#include "viewer/render/inspection_pass.hpp"

namespace footfall::render {
namespace {

using scene::Inspect;

constexpr GLuint radiance_unit = 30;

void draw_wires(const Frame& frame, const View& view) {
    const MeshShaders scenery{"scenery.vert", "wire.frag"};
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glEnable(GL_POLYGON_OFFSET_LINE);
    glPolygonOffset(-1, -2);
    for (const Part part : {Part::still, Part::moving}) frame.scenery.draw_solid(frame.device, view, scenery, part);
    frame.scenery.draw_blended(frame.device, view, scenery);
    frame.crowd.draw(frame.device, frame.crowd.prepare(frame.crowd.in_view(view)), {"person.vert", "wire.frag"});
    glDisable(GL_POLYGON_OFFSET_LINE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
}

void draw_frustum(Device& device, const View& frozen) {
    const gl::Uniforms uniforms = device.programs.use("frustum.vert", "wire.frag", {{"FRUSTUM"}});
    uniforms.set("apex", frozen.eye);
    uniforms.set("pixel_to_ray", frozen.pixel_to_ray);
    uniforms.set("size_px", vec2(frozen.area.size));
    const gl::VertexArray no_vertices = gl::VertexArray::create();
    glBindVertexArray(no_vertices.name());
    glDrawArrays(GL_LINES, 0, 16);
    device.statistics.count(1, 0);
}

}  // namespace

void draw_inspection(const Frame& frame, std::span<const View> views, const Film& film) {
    const Inspect inspect = frame.look.visibility.inspect;
    if (inspect == Inspect::none && !film.frozen) return;
    Device& device = frame.device;
    const Timed timed(device.statistics, "inspection");

    const gl::Texture lines = gl::Texture::plain(GL_RGBA8, film.map.sheet_size);
    const gl::Framebuffer lines_target({&lines}, &film.gbuffer.depth);
    Device::set_state(Depth::test);
    lines_target.bind();
    glClearBufferfv(GL_COLOR, 0, std::array<GLfloat, 4>{}.data());
    for (const View& view : views) {
        device.set_view(view);
        if (inspect == Inspect::wireframe) draw_wires(frame, view);
        if (film.frozen) draw_frustum(device, film.frozen->view());
    }

    Device::set_state(Depth::ignore, Blend::over);
    film.image().target.bind();
    lines.bind(unit::input);
    film.radiance.colour.bind(radiance_unit);
    film.gbuffer.albedo.bind(unit::albedos);
    film.gbuffer.surface.bind(unit::surfaces);
    film.gbuffer.depth.bind(unit::depths);
    film.gbuffer.ids.bind(unit::ids);
    film.lens_sources.bind(unit::lens_sources);
    device.programs.use("screen.vert", "inspection.frag", {{"REMAPPED", film.is_bent()}})
        .set("inspected", static_cast<int>(inspect));
    device.cover_viewport();
}

}  // namespace footfall::render
