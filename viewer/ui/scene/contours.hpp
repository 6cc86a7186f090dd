#pragma once

#include "shared/core/shape.hpp"
#include "viewer/ui/scene/chalk.hpp"
#include "viewer/ui/scene/terrain.hpp"
#include "viewer/ui/scene/things.hpp"

namespace footfall::ui {

// Where a thing is in the scene, relative to the world's origin.
struct Contour {
    std::vector<Shape> areas;
    std::vector<std::vector<vec3>> lines;
    std::vector<std::array<vec3, 2>> arrows;
    std::optional<vec3> anchor;  // Of its tag.
    float half_width_m = 0;      // Of the lines, where they are solid.

    [[nodiscard]] Box3 bounds(const Terrain& terrain) const;
    // Whether that point of the ground is within an area or near a line.
    [[nodiscard]] bool covers(vec2 point, float slack_m) const;
    void draw(const Chalk& chalk, const Terrain& terrain) const;
};

// The thing need not be one of the scenario's. A prop has only its anchor, since its shape is its model's.
Contour contour_of(const Thing& thing, const pb::Scenario& scenario, dvec3 origin, const Terrain& terrain);
// The edges of a box, in the space that the matrix leads to.
Contour contour_of(const Box3& box, const glm::mat4& transform);

}  // namespace footfall::ui
