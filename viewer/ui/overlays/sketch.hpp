#pragma once

#include <span>
#include <vector>

#include <glm/gtc/type_precision.hpp>

#include "shared/core/geometry.hpp"

namespace footfall::ui::overlay {

// What may hide a mark. The numbers are those of shaders/overlay_mark.frag.
enum class Layer : uint8_t {
    on_the_floor,  // Whatever stands on it.
    under_feet,    // The same, but for people.
    in_the_air,
};

struct Pen {
    vec4 colour{1};       // sRGB.
    float width = 2;      // In the window's units, at any distance.
    float hidden = 0.2F;  // How much of it shows through what hides it.
    Layer layer = Layer::on_the_floor;
};

// Lines and discs in the world.
struct Sketch {
    struct Mark {
        vec3 from;
        vec3 to;
        glm::u8vec4 colour;
        vec3 style;

        bool operator==(const Mark&) const = default;
    };

    // Straight in the image, so it must be short for a lens to bend it.
    void stroke(vec3 from, vec3 to, const Pen& pen);
    // Of any length.
    void line(vec3 from, vec3 to, const Pen& pen);
    void path(std::span<const vec3> points, const Pen& pen);
    // Two barbs, level with the ground.
    void arrowhead(vec3 tip, vec2 direction, float length_m, const Pen& pen);
    void box(const Box3& box, const Pen& pen);
    // Level, with a spoke that points along `radius`.
    void disc(vec3 centre, vec2 radius, const Pen& pen);

    [[nodiscard]] bool empty() const { return strokes.empty() && discs.empty(); }
    bool operator==(const Sketch&) const = default;

    std::vector<Mark> strokes;
    std::vector<Mark> discs;
    bool bends = true;  // Whether the lens does.
};

}  // namespace footfall::ui::overlay
