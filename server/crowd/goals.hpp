#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "server/crowd/group_plan.hpp"
#include "server/crowd/site.hpp"
#include "server/crowd/workers.hpp"
#include "server/nav/field.hpp"

namespace footfall::crowd {

using GoalId = uint32_t;

// A shape that people walk to, shared by all groups that name it.
struct Goal {
    struct Guide {
        Layout layout;
        std::vector<nav::RegionRun> origin;  // What the field grew from.
        nav::Field field;
    };

    std::string name;
    Area area;
    uint64_t expected_people = 0;
    uint32_t settled = 0;  // People who stand at it.
    vec2 lopsided{};       // Their mean position, from its centre.
    uint32_t queueing = 0;
    bool wants_field = false;
    // Oldest first. Only the last may still be growing, so the others serve in the meantime.
    std::deque<Guide> guides;

    // How far beyond its edge the people who stand at it would reach, if they stood evenly round it.
    [[nodiscard]] float crowd_depth_m() const;
    // For somebody who knows this layout. Nothing where they have no way, or none has been found yet.
    [[nodiscard]] std::optional<nav::Bearing> bearing(const nav::Map& map, vec2 point, Layout known) const;
};

// The goals, and the distance fields of those that enough people share.
class Goals {
public:
    Goals(const Site& site, nav::WallCost wall_cost) : site_(&site), wall_cost_(wall_cost) {}

    // People can compare goals only by their fields, so a goal that is one of a choice always gets one.
    GoalId add(const Place& place, uint64_t expected_people, bool one_of_a_choice);
    Goal& operator[](GoalId id) { return *goals_[id]; }
    const Goal& operator[](GoalId id) const { return *goals_[id]; }
    [[nodiscard]] size_t size() const { return goals_.size(); }

    // Frees the goals that are not marked, for their ids to be used again.
    void keep_only(const std::vector<bool>& in_use);
    // Frees the fields that nobody needs who knows one of these layouts, given in rising order.
    void keep_guides_for(const std::vector<Layout>& known);
    void follow_new_layout();

    // Grows the fields that are missing or out of date by about this many cells in all.
    void grow(size_t cells);
    void grow_all(const Workers& workers);

    // By id, and null where one was freed.
    [[nodiscard]] const std::vector<std::unique_ptr<Goal>>& all() const { return goals_; }
    void restore(std::vector<std::unique_ptr<Goal>> goals) { goals_ = std::move(goals); }
    // One that has yet to grow.
    [[nodiscard]] nav::Field new_field(const nav::Map& map, std::span<const nav::RegionRun> origin) const;

private:
    [[nodiscard]] bool needs_work(const Goal& goal) const;
    size_t grow(Goal& goal, size_t cells) const;
    [[nodiscard]] bool has_memory_for_a_field() const;

    const Site* site_;
    nav::WallCost wall_cost_;
    std::vector<std::unique_ptr<Goal>> goals_;
};

// What counts as reaching a shape. Nobody could hit one that is smaller than a step.
Shape reachable_shape(const Shape& shape);

}  // namespace footfall::crowd
