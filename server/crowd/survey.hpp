#pragma once

#include <optional>
#include <vector>

#include "server/crowd/group_plan.hpp"
#include "server/crowd/site.hpp"

namespace footfall::crowd {

// Why a group cannot make its journey, even with every door open.
struct Obstruction {
    enum class Kind : uint8_t { no_room, no_way };

    Kind kind;
    std::optional<size_t> stop;  // Nothing for the start.
    std::string place;
    std::vector<nav::RegionRun> from;  // For no_way: the cells on either side.
    std::vector<nav::RegionRun> to;
};

// The parts of each start from which all stops can be reached.
tl::expected<std::vector<Area>, Obstruction> survey(const Site& site, const GroupPlan& plan);

// Whether somebody could make the journey with the barriers as they stand.
bool is_passable_now(const Site& site, const GroupPlan& plan);

}  // namespace footfall::crowd
