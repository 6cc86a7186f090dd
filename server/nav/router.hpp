#pragma once

#include <optional>
#include <vector>

#include "server/nav/jump_search.hpp"
#include "server/nav/map.hpp"
#include "server/nav/regions.hpp"

namespace footfall::nav {

using Route = std::vector<vec2>;

float length_of(std::span<const vec2> route);

// Finds routes for bodies of one radius. It refers to the map, which must outlive it.
class Router {
public:
    Router(const Map& map, float radius_m);

    // After the map has changed in these cells.
    void update(const Window& changed);

    [[nodiscard]] const Regions& regions() const { return regions_; }
    [[nodiscard]] float radius_m() const { return radius_m_; }
    // The cell from which somebody at this point would set off: the nearest with room, if there is one close by.
    [[nodiscard]] std::optional<ivec2> entry_cell(vec2 point) const;
    [[nodiscard]] std::optional<Region> region_at(vec2 point) const;

    // A short route that keeps the radius from all walls, and some more where there is room.
    std::optional<Route> find(vec2 from, vec2 to);
    // Effort so far, in units of about one cell of a distance field.
    [[nodiscard]] uint64_t work() const { return search_.work() + smoothing_work_; }

private:
    void mark_open_cells(const Window& window);

    const Map* map_;
    float radius_m_;
    BitGrid open_;
    Regions regions_;
    JumpSearch search_;
    uint64_t smoothing_work_ = 0;
};

}  // namespace footfall::nav
