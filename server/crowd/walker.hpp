#pragma once

#include <limits>
#include <memory>
#include <vector>

#include "server/crowd/goals.hpp"

namespace footfall::crowd {

using Tick = uint64_t;
inline constexpr Tick never = std::numeric_limits<Tick>::max();
inline constexpr uint32_t no_party = ~0U;

// Why somebody is here just now.
enum class Task : uint8_t { delayed, travelling, visiting, queueing, being_served, staying, wandering, gone };

// What their feet are doing about it.
enum class Motion : uint8_t { standing, to_goal, to_spot };

// Somebody's own route, where no field leads them.
struct Path {
    nav::Route points;
    size_t next = 1;
    float beyond_next_m = 0;
};

// All about one person that the tick needs only now and then.
struct Walker {
    uint32_t id = 0;
    uint32_t cohort = 0;
    uint32_t party = no_party;
    GoalId goal = 0;
    uint32_t visit = 0;   // Counts the legs begun,
    uint32_t stroll = 0;  // and the spots walked to since.
    Layout known = 0;
    uint16_t leg = 0;
    uint8_t mate = 0;  // Their place in the party.
    Task task = Task::delayed;
    Motion motion = Motion::standing;
    bool halted = false;  // They would walk, but know no way.
    bool awaits_route = false;

    Tick wake = never;   // When their journey wants to hear of them,
    Tick until = never;  // and when their task ends.
    vec2 spot{};         // Where they stand, or are going to.
    vec2 road{};         // The point of their route that they are level with.
    vec2 look{};         // Which way to face when standing, or zero.
    std::unique_ptr<Path> path;

    float lane = 0;  // Their habit in wide passages; see spread.hpp.
    float lane_pull = 0;
    double next_lane_look_m = 0;

    float free_speed_mps = 0;
    float height_m = 0;
    double walked_m = 0;
    Tick appeared = 0;
    Tick set_off = never;
    Tick arrived = never;
};

// People who keep together. Whoever comes to a decision first makes it for all.
struct Party {
    uint32_t leader_id = 0;
    uint32_t size = 0;
    uint32_t present = 0;

    vec2 centre{};  // Of those on their way.
    uint32_t on_their_way = 0;

    uint32_t goal_visit = 0;
    GoalId goal = 0;
    uint32_t until_visit = 0;
    Tick until = 0;
    uint32_t spot_visit = 0;
    uint32_t spot_stroll = 0;
    vec2 spot{};
};

// A vector whose freed places are used again.
template <class T>
class Pool {
public:
    uint32_t add(T item) {
        if (free_.empty()) {
            if (items_.size() == items_.capacity()) items_.reserve(items_.size() + items_.size() / 8 + 64);
            items_.push_back(std::move(item));
            return items_.size() - 1;
        }
        const uint32_t place = free_.back();
        free_.pop_back();
        items_[place] = std::move(item);
        return place;
    }
    void remove(uint32_t place) {
        items_[place] = {};
        free_.push_back(place);
    }

    T& operator[](uint32_t place) { return items_[place]; }
    const T& operator[](uint32_t place) const { return items_[place]; }
    [[nodiscard]] size_t count() const { return items_.size() - free_.size(); }
    // Freed places included, which hold a default T.
    [[nodiscard]] std::span<T> all() { return items_; }
    [[nodiscard]] std::span<const T> all() const { return items_; }

    template <class Archive>
    void serialize(Archive& archive) {
        archive(items_, free_);
    }

private:
    std::vector<T> items_;
    std::vector<uint32_t> free_;
};

}  // namespace footfall::crowd
