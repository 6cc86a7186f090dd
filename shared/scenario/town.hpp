#pragma once

#include "proto/scenario.pb.h"

namespace footfall::scenario {

double town_side_m(const pb::World& world);

// The places of the scene `town` that depend on its size: `town`, `west`, `east`, `north` and `south`. Those that the
// scenario names itself are left as they are.
void add_town_places(pb::Scenario& scenario);

}  // namespace footfall::scenario
