#pragma once

#include <functional>
#include <optional>
#include <span>

#include "shared/content/people/atlas.hpp"
#include "shared/content/people/skeleton.hpp"

// A figure is sewn from sheets: grids of points, whose coarser levels of detail keep only some rows and columns.
namespace footfall::content::people {

inline constexpr uint8_t coarsest_level = 5;

// How strongly each bone holds a point.
struct Hold {
    Hold(uint8_t only = bone::hips) { weights[only] = 1; }
    [[nodiscard]] Hold towards(const Hold& other, float share) const;

    std::array<float, bone::count> weights{};
};

struct Point {
    vec3 position{};
    Hold hold;
    float shade = 1;
    vec2 uv{-1};  // Within the swatch. Left negative, it is spread evenly over the sheet.
    vec3 normal{0};
};

struct Stuff {
    Tint tint = Tint::none;
    Swatch swatch = swatch::plain;
    uint8_t last_level = 2;  // Of detail, at which it is still there.
    vec3 colour{1};          // sRGB.
    uint8_t first_level = 0;
    float care = 1;  // Divides the error that each level allows.
    bool cut_out = false;
    // Rows at the start and at the end that are turned in or hidden. From afar they are left out.
    std::array<uint8_t, 2> inner_rows{};
    uint8_t least_halvings = 0;  // Of its rows, at any level.
    float swell = 1;             // Coarse levels are blown up by this much, to keep the outline.
};

class Sheet {
public:
    // A tube's last column repeats its first. The sheet faces away from `inside`, or else from its own middle.
    Sheet(const Stuff& made_of, size_t row_count, size_t column_count,
          const std::function<Point(size_t row, size_t column)>& point, std::optional<vec3> inside = std::nullopt);

    [[nodiscard]] Point& at(size_t row, size_t column) { return points[row * columns + column]; }
    [[nodiscard]] const Point& at(size_t row, size_t column) const { return points[row * columns + column]; }
    [[nodiscard]] bool is_tube() const;
    // The right one, from the left.
    [[nodiscard]] Sheet mirrored() const;
    [[nodiscard]] Sheet turned_inside_out() const;
    // Gives the outline the painted folds. Normals stay, since the normal map has the folds too.
    Sheet& emboss(const Painting& painting);

    Stuff stuff;
    size_t rows;
    size_t columns;
    std::vector<Point> points;
    bool flipped = false;  // Otherwise it faces along the cross product of the way that rows go and that columns go.

private:
    void find_normals(std::optional<vec3> inside);
    void spread_uvs();
};

// Round, through points (x, y, z, radius).
Sheet tube(const Stuff& stuff, std::span<const vec4> path, size_t sides, const Hold& hold);
// A rounded box, whose u goes round from +X and whose v goes down. `place` takes points from -1 to 1.
Sheet cushion(const Stuff& stuff, float squareness, const std::function<Point(vec3)>& place);

// All that a figure is made of.
struct Parts {
    void add(Sheet sheet) { sheets.push_back(std::move(sheet)); }
    void add_pair(Sheet left);

    std::vector<Sheet> sheets;
    Atlas atlas;
};

// Adds the meshes with their levels of detail, in the figure's own proportions, and the materials.
void sew(Parts parts, const Figure& figure, model::Model& person);

}  // namespace footfall::content::people
