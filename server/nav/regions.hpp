#pragma once

#include <optional>
#include <vector>

#include "server/nav/map.hpp"

namespace footfall::nav {

// A body can get from one cell to another exactly if they are in the same region.
using Region = uint32_t;

struct RegionRun : Run {
    Region region;
};

// The cells that have room for a body, as runs, grouped by what is connected.
class Regions {
public:
    Regions(const Map& map, float radius_m);

    // After the map has changed in these cells.
    void update(const Map& map, const Window& changed);

    [[nodiscard]] std::optional<Region> at(ivec2 cell) const;
    // The parts of the shape with room. One too small to hold a cell's centre gets the cells next to it.
    [[nodiscard]] std::vector<RegionRun> inside(const Shape& shape, const Map& map) const;
    [[nodiscard]] const std::vector<std::vector<RegionRun>>& rows() const { return rows_; }

private:
    void connect();

    uint16_t needed_mm_;
    std::vector<std::vector<RegionRun>> rows_;
};

// The distinct regions of the runs, in rising order.
std::vector<Region> regions_of(std::span<const RegionRun> runs);
// The cell of these runs, in this region, that is nearest to the point.
std::optional<ivec2> nearest_cell_of(std::span<const RegionRun> runs, Region region, const Grid& grid, vec2 point);

}  // namespace footfall::nav
