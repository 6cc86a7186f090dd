#pragma once

#include <vector>

#include "shared/core/geometry.hpp"

namespace footfall::ui::overlay {

// Square cells on the ground.
struct Lattice {
    vec2 corner{};
    float cell_m = 1;
    ivec2 size{1};

    // With cells of `finest_m`, or larger ones if there would be more than `most` along a side.
    static Lattice covering(const Box2& box, float finest_m, int most);

    [[nodiscard]] size_t cells() const { return static_cast<size_t>(size.x) * size.y; }
    [[nodiscard]] size_t index(ivec2 cell) const { return static_cast<size_t>(cell.y) * size.x + cell.x; }
    [[nodiscard]] vec2 centre(ivec2 cell) const { return corner + (vec2(cell) + 0.5F) * cell_m; }
    [[nodiscard]] Box2 bounds() const { return {corner, corner + vec2(size) * cell_m}; }
    // The nearest cell, for a point outside.
    [[nodiscard]] ivec2 cell_at(vec2 point) const {
        return glm::clamp((point - corner) / cell_m, vec2(0), vec2(size - 1));
    }

    bool operator==(const Lattice&) const = default;
};

// One value for each cell, row by row.
template <class Value>
struct Field {
    Field() : Field(Lattice{}) {}
    explicit Field(const Lattice& where, Value everywhere = Value(0))
        : lattice(where), values(where.cells(), everywhere) {}

    Value& operator[](ivec2 cell) { return values[lattice.index(cell)]; }
    const Value& operator[](ivec2 cell) const { return values[lattice.index(cell)]; }
    // Blended between the cells' centres, as the GPU reads it.
    [[nodiscard]] Value at(vec2 point) const {
        const ivec2 low = lattice.cell_at(point - lattice.cell_m / 2);
        const ivec2 high = glm::min(low + 1, lattice.size - 1);
        const vec2 share = glm::clamp((point - lattice.centre(low)) / lattice.cell_m, 0.0F, 1.0F);
        const auto row = [&](int y) { return glm::mix((*this)[{low.x, y}], (*this)[{high.x, y}], share.x); };
        return glm::mix(row(low.y), row(high.y), share.y);
    }

    Lattice lattice;
    std::vector<Value> values;
};

// The server's map, or a part of it. In a large part, each cell stands for several of the server's.
struct FloorMap {
    // What serves without a server's map: all of the box is floor, at any of its heights.
    static FloorMap filling(const Box3& floor);

    [[nodiscard]] float clearance_m(vec2 point) const { return cells[cells.lattice.cell_at(point)].x; }
    [[nodiscard]] float height_m(vec2 point) const { return cells.at(point).y; }
    // Gives each cell off the floor the height of the nearest on it, or nearly so.
    void spread_heights();

    Field<vec2> cells;      // Clearance, which is 0 off the floor, and height.
    float true_cell_m = 0;  // The server's; 0 if this is not its map.
    float level_within_m = 0.22F;
    std::vector<Segment> walls;
};

// The square of at least `least_m` that matters to a camera which looks at `focus` from this far, as far as it is
// floor. It stays the same while the camera moves a little.
Box2 part_in_focus(const Box2& floor, vec2 focus, float range_m, float least_m);

}  // namespace footfall::ui::overlay
