#pragma once

#include <memory>
#include <optional>

#include "viewer/render/film.hpp"
#include "viewer/ui/overlays/field.hpp"
#include "viewer/ui/overlays/sketch.hpp"

namespace footfall::ui::overlay {

// What is painted on the floor. Whatever is null is left out.
struct Ground {
    std::shared_ptr<const FloorMap> map;
    std::shared_ptr<const FloorMap> detail;  // A part of it, finer.
    bool grid = false;
    std::shared_ptr<const Field<float>> density;
    float top_density = 2;                     // At the end of the ramp.
    std::shared_ptr<const Field<vec4>> roads;  // A colour, and how far outside the road a cell is.

    [[nodiscard]] bool empty() const { return !map || (!grid && !density && !roads); }
    bool operator==(const Ground&) const = default;
};

// Puts overlays on a copy of a film's image, so that they are in no recording and the film need not be drawn again for
// them. The ground is painted at the film's size, which follows the time that there is, and marks at the full one.
class Painter {
public:
    Painter();

    Result<> paint(const render::Film& film, ivec2 size_px, float pixels_per_unit, const Ground& ground,
                   const Sketch& sketch);
    // Top row first.
    [[nodiscard]] const render::Picture& picture() const { return *canvas_; }

private:
    // The GPU's copy of the field that it was last given.
    struct Upload {
        std::shared_ptr<const void> of;
        gl::Texture texture;

        // Returns the field's place, for shaders/overlay_ground.frag.
        template <class Value>
        vec4 bind(GLuint unit, const std::shared_ptr<const void>& owner, const Field<Value>& field);
    };

    void paint_ground(const render::Film& film, const Ground& ground);
    vec4 bind_rays(const scene::Lens& lens);
    void paint_marks(const render::Film& film, float pixels_per_unit, std::span<const Sketch::Mark> marks, bool discs);

    render::Device device_;
    std::optional<render::Picture> canvas_;
    std::optional<render::Picture> small_canvas_;
    gl::Texture ramps_;
    Upload map_;
    Upload detail_;
    Upload density_;
    Upload roads_;
    Upload rays_;
    std::optional<scene::Lens> rays_lens_;
    std::shared_ptr<const Field<vec4>> lens_rays_;
    gl::Buffer block_;
    gl::Buffer marks_;
    gl::VertexArray mark_layout_ = gl::VertexArray::create();
};

}  // namespace footfall::ui::overlay
