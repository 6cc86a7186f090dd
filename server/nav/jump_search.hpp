#pragma once

#include <optional>
#include <vector>

#include "server/nav/bit_grid.hpp"

namespace footfall::nav {

struct GridPath {
    std::vector<ivec2> turns;  // From start to goal, joined by straight or diagonal lines.
    double length = 0;         // In cells.
};

// A* on an eight-connected grid without corner cutting, expanding only jump points (Harabor and Grastien, 2011 and
// 2014). It finds a shortest path. The object keeps its scratch memory between searches.
class JumpSearch {
public:
    std::optional<GridPath> find(const BitGrid& grid, ivec2 start, ivec2 goal);
    // Scans made by all searches so far: a measure of effort that is the same on every machine.
    [[nodiscard]] uint64_t work() const { return work_; }

private:
    struct Node {
        ivec2 cell;
        ivec2 arrival;  // The direction in which it was reached.
        uint32_t parent;
        double cost;
        bool closed;
    };
    struct Candidate {
        double estimate;
        uint32_t node;
    };

    void expand(uint32_t node);
    void jump_straight(uint32_t parent, ivec2 from, ivec2 direction);
    void jump_diagonally(uint32_t parent, ivec2 direction);
    void offer(uint32_t parent, ivec2 cell, ivec2 arrival);
    uint32_t& slot_of(ivec2 cell);
    void grow_table();
    [[nodiscard]] GridPath path_to(uint32_t node) const;

    const BitGrid* grid_ = nullptr;
    ivec2 goal_{};
    std::vector<Node> nodes_;
    std::vector<Candidate> open_;
    std::vector<uint32_t> table_;  // Open addressing from cell to node: jump points are few, and maps are large.
    uint64_t work_ = 0;
};

}  // namespace footfall::nav
