#include "tests/server/scenes/plain_search.hpp"

#include <queue>
#include <utility>

#include "server/nav/grid.hpp"

namespace footfall::test {

PlainSearch::PlainSearch(const nav::BitGrid& grid)
    : stride_(grid.size().x + 2), cells_(static_cast<size_t>(stride_) * (grid.size().y + 2)) {
    nav::for_each_cell({{0, 0}, grid.size() - 1}, [&](ivec2 cell) { cells_[index(cell)].open = grid.open(cell); });
}

std::optional<double> PlainSearch::length(ivec2 start, ivec2 goal) {
    struct Entry {
        double estimate;
        ivec2 cell;
        bool operator<(const Entry& other) const { return estimate > other.estimate; }
    };
    std::priority_queue<Entry> heap;
    ++search_;
    const auto offer = [&](ivec2 at, double cost) {
        Cell& cell = cells_[index(at)];
        if (!cell.open || (cell.search == search_ && cell.cost <= cost + 1e-9)) return;
        cell = {cost, search_, false, true};
        const ivec2 apart = glm::abs(goal - at);
        heap.push({cost + std::max(apart.x, apart.y) + (std::numbers::sqrt2 - 1) * std::min(apart.x, apart.y), at});
    };
    if (cells_[index(goal)].open) offer(start, 0);
    while (!heap.empty()) {
        const ivec2 at = heap.top().cell;
        heap.pop();
        const double cost = cells_[index(at)].cost;
        if (at == goal) return cost;
        if (std::exchange(cells_[index(at)].closed, true)) continue;
        for (const ivec2 step : {ivec2(1, 0), ivec2(0, 1), ivec2(-1, 0), ivec2(0, -1)}) {
            const ivec2 side(-step.y, step.x);
            offer(at + step, cost + 1);
            if (cells_[index(at + step)].open && cells_[index(at + side)].open)
                offer(at + step + side, cost + std::numbers::sqrt2);
        }
    }
    return std::nullopt;
}

}  // namespace footfall::test
