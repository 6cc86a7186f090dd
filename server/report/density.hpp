#pragma once

#include <vector>

#include "server/nav/map.hpp"
#include "shared/core/files.hpp"
#include "shared/tracks/frame.hpp"

namespace footfall::report {

// Where people have been, for a heat map of their mean density.
class Density {
public:
    explicit Density(const nav::Map& map);

    // At even intervals.
    void add(const tracks::Frame& frame);
    // People per square metre of floor, by cell of grid(), smoothed over about a metre.
    [[nodiscard]] std::vector<float> means() const;
    [[nodiscard]] const nav::Grid& grid() const { return grid_; }
    [[nodiscard]] Result<> save_png(const fs::path& file, dvec2 origin, double seconds) const;

private:
    const nav::Map* map_;
    nav::Grid grid_;
    std::vector<uint32_t> sightings_;
    uint64_t frames_ = 0;
};

}  // namespace footfall::report
