#pragma once

#include <memory>

#include "server/record/recording.hpp"
#include "shared/scenario/arguments.hpp"

namespace footfall::app {

// Puts the people of a file of trajectories into a scenario's world, and records that in memory.
Result<std::shared_ptr<const record::Recording>> stage_tracks(const scenario::Arguments& arguments);

}  // namespace footfall::app
