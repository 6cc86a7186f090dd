#pragma once

#include <set>

#include "shared/content/content.hpp"
#include "shared/content/craft/canvas.hpp"

namespace footfall::content {

// What things are made of. Each is one material, and most are pale, so that vertex colours can paint them.
enum class Surface : uint8_t {
    flagstones,
    setts,
    floor_tiles,
    marble,
    gravel,
    cast_iron,
    plaster,
    paintwork,
    ceiling_tiles,
    brick,
    ashlar,
    stone,
    bark,
    roof_tiles,
    wood,
    cloth,
    enamel,
    lacquer,
    steel,
    mirror,
    water,
    leaves,
    glass,
    light,       // Always lit.
    night_lamp,  // Lit from dusk to dawn.
    night_dial,  // Likewise, but only just.
    notices,
    windows,
    displays,  // Of shops in the open air, which show their light only by night.
    indoor_displays,
    signs,
    posters,
    shade,
};

struct Paint {
    Surface surface;
    vec3 colour{1};  // sRGB.

    [[nodiscard]] constexpr Paint shaded(float factor) const { return {surface, colour * factor}; }
};

// How wide its texture is before it repeats.
float repeat_m(Surface surface);
// One for each surface, in their order.
void add_materials(const std::set<Surface>& surfaces, Detail detail, model::Model& model);

}  // namespace footfall::content
