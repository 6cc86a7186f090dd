#pragma once

#include <optional>

#include "proto/query.pb.h"
#include "server/world/simulation.hpp"

namespace footfall::world {

// Answers the queries about one simulation, which must outlive it. Asking never changes the run.
class Inspector {
public:
    explicit Inspector(const Simulation& simulation) : simulation_(simulation) {}

    // Any but the one for the document.
    Result<> answer(const pb::Query& query, pb::Answer& answer);

private:
    Result<> describe_person(uint32_t id, pb::PersonAnswer& answer) const;
    Result<> list_routes(const pb::Query::Routes& query, pb::RoutesAnswer& answer);
    std::optional<nav::Route> route_between(const Shape& from, const Shape& to);

    const Simulation& simulation_;
    std::optional<nav::Router> router_;  // The crowd's own is on a budget.
    crowd::Layout layout_ = 0;
};

}  // namespace footfall::world
