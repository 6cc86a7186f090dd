#pragma once

#include <string>
#include <vector>

#include "proto/scenario.pb.h"

namespace footfall::scenario {

// One of the scenario's `events`, or of a camera's key.
struct PlannedEvent {
    pb::Event event;
    int index = 0;  // In its list.
    int camera = -1;
    int camera_key = -1;

    // Such as "events.3" or "cameras.0.path.2.events.1".
    [[nodiscard]] std::string key() const;
};

// In the order in which a run applies them.
std::vector<PlannedEvent> planned_events(const pb::Scenario& scenario);

// Takes out those that loading would refuse, as after their group has been deleted, and says why for each.
std::vector<std::string> drop_impossible_events(pb::Scenario& scenario);

}  // namespace footfall::scenario
