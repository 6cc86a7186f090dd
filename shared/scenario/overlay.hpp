#pragma once

#include "proto/scenario.pb.h"
#include "shared/core/result.hpp"
#include "shared/scenario/arguments.hpp"

namespace footfall::scenario {

// What is set over a recording. It holds at every moment, whatever the recorded events and clients did to those keys.
class Overlay {
public:
    // `wanted` is what load_over() made of the recorded scenario and the arguments.
    Overlay(const pb::Scenario& recorded, pb::Scenario wanted, const Arguments& arguments);

    // The recording's first scenario, with the overlay as it was loaded.
    [[nodiscard]] const pb::Scenario& first() const { return first_; }
    // Leaves out settings that make no sense at that moment, such as for a camera that is gone.
    [[nodiscard]] pb::Scenario over(const pb::Scenario& recorded) const;
    // Takes an edit that is valid at the moment of `recorded`, and returns the one that undoes it.
    Result<pb::Edit> add(const pb::Edit& edit, const pb::Scenario& recorded);

private:
    void pin(const std::string& key);
    void keep(const pb::Setting& setting);

    pb::Scenario first_;
    pb::Edit settings_;
};

}  // namespace footfall::scenario
