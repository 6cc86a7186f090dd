#pragma once

#include "shared/content/content.hpp"
#include "shared/content/craft/canvas.hpp"

namespace footfall::content {

// What things are made of. Each is one material, and most are pale, so that vertex colours can paint them.
enum class Surface : uint8_t {
    flagstones,
    setts,
    floor_tiles,
    gravel,
    plaster,
    brick,
    ashlar,
    stone,
    roof_tiles,
    wood,
    cloth,
    enamel,
    water,
    spray,
    leaves,
    marble,
    glass,
    light,
    notices,
    glazing,
    signs,
};

struct Paint {
    Surface surface;
    vec3 colour{1};  // sRGB.

    [[nodiscard]] constexpr Paint shaded(float factor) const { return {surface, colour * factor}; }
};

// How wide its texture is before it repeats.
float repeat_m(Surface surface);
// Returns the material's index.
int32_t add_material(Surface surface, Detail detail, model::Model& model);

}  // namespace footfall::content
