#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

#include "shared/core/geometry.hpp"

namespace footfall::scene {

// Finds boxes by where they are. Each lies in the smallest cube that is as wide as it and holds its centre, and each
// cube knows the true bounds of all within it, so a change touches only one path to the root.
class Octree {
public:
    struct Walk {
        // Whether to look into a part with these bounds, in which nothing is wider than `widest_m` along any axis.
        std::function<bool(const Box3& bounds, float widest_m)> enters;
        std::function<float(const Box3& bounds)> distance_to;
        std::function<void(uint32_t id)> visit;
    };

    // Adds the id, or moves it. Ids are small numbers, and the box is finite and not empty.
    void place(uint32_t id, const Box3& box);
    void remove(uint32_t id);

    [[nodiscard]] const Box3& bounds() const { return cubes_.front().bounds; }
    [[nodiscard]] size_t cubes() const { return cubes_.size() - unused_.size(); }
    // Visits what lies in the parts that it enters: large things before small ones, and near parts before far ones.
    void walk(const Walk& how) const { walk(how, 0); }
    // Every cube in use with the number of boxes that lie in it, parents first.
    void each_cube(const std::function<void(const Box3& cube, size_t items)>& visit) const;

private:
    static constexpr uint32_t nowhere = ~0U;

    struct Cube {
        vec3 centre{};
        float side_m = 0x1p20F;
        uint32_t parent = nowhere;
        std::array<uint32_t, 8> children{};  // 0 for none.
        std::vector<uint32_t> ids;
        Box3 bounds;
    };
    struct Item {
        Box3 box;
        uint32_t cube = nowhere;
    };

    uint32_t child_towards(uint32_t parent, vec3 point);
    void walk(const Walk& how, uint32_t index) const;

    std::vector<Cube> cubes_{1};
    std::vector<uint32_t> unused_;
    std::vector<Item> items_;
};

}  // namespace footfall::scene
