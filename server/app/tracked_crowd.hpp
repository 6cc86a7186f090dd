#pragma once

#include <map>

#include "proto/wire.pb.h"
#include "server/nav/map.hpp"
#include "server/record/walks.hpp"

namespace footfall::app {

// The people of some trajectories, standing on a world's floor.
class TrackedCrowd {
public:
    TrackedCrowd(const record::Trajectories& all, const pb::WorldInfo& world, const nav::Map& map, double smooth_s);

    [[nodiscard]] uint64_t first_tick() const { return stretches_.front().first_tick; }
    [[nodiscard]] uint64_t last_tick() const { return last_tick_; }
    [[nodiscard]] double share_off_the_floor() const;
    // For each tick in turn.
    tracks::Frame frame_at(uint64_t tick);

private:
    struct Walk {
        uint64_t first_tick;
        std::vector<tracks::Person> people;
    };

    [[nodiscard]] vec2 ground_of(const record::Sample& sample) const { return dvec2(sample.at) - origin_; }
    [[nodiscard]] bool is_floor(vec2 point) const;
    void find_heights(const record::Trajectories& all, uint64_t seed);
    void set_off(const record::Stretch& stretch);

    const nav::Map& map_;
    dvec2 origin_;
    double tick_s_;
    double smooth_s_;
    std::vector<record::Stretch> stretches_;
    uint64_t last_tick_ = 0;
    size_t next_stretch_ = 0;
    std::map<uint32_t, float> heights_m_;
    std::map<uint32_t, Walk> walks_;  // Of those who are there.
};

}  // namespace footfall::app
