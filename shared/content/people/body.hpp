#pragma once

#include "shared/content/people/outfit.hpp"

// The parts of a person. Trunk, limbs, neck and head share their edges, and make one closed surface.
namespace footfall::content {

// The clothed trunk, for whatever has to lie on it.
class Trunk {
public:
    Trunk(const Figure& figure, const Outfit& outfit) : figure_(figure), outfit_(outfit) {}

    // `angle` is 0 at the front and a quarter turn on the left.
    [[nodiscard]] vec3 point(float angle, float z, float ease_m) const;
    // Lifted off the top garment.
    [[nodiscard]] Vertex on_top(float angle, float z, float lift_m) const;
    [[nodiscard]] static Hold hold_at(vec3 position);
    // How far from the front the edge of an open jacket or coat lies.
    [[nodiscard]] float opening_degrees(float z) const;

    // With the limbs. Returns the neckline, anticlockwise from the front.
    Ring build(Sculpt& sculpt) const;

private:
    [[nodiscard]] float column_angle(size_t column, float z) const;
    [[nodiscard]] Vertex vertex(size_t column, const Station& station) const;
    [[nodiscard]] Dye dye(size_t column, const Station& lower) const;

    const Figure& figure_;
    const Outfit& outfit_;
};

// Each grows the left limb from a hole in the trunk, whose edge runs clockwise as seen from above.
void build_arm(Sculpt& sculpt, const Figure& figure, const Outfit& outfit, Ring hole);
void build_leg(Sculpt& sculpt, const Figure& figure, const Outfit& outfit, Ring hole);

// Skirt, collar, hood, bag and phone.
void build_extras(Sculpt& sculpt, const Figure& figure, const Outfit& outfit);

void build_head(Sculpt& sculpt, const Figure& figure, const Ring& neckline);
// The head without its face, at any height from the neck to the crown.
Section skull_at(const Figure& figure, float z);
inline constexpr float crown_z = 1.742F;

void build_hair(Sculpt& sculpt, const Figure& figure);
// Where the hair ends, at an angle from the front.
float hairline_z(const Figure& figure, float angle);

}  // namespace footfall::content
