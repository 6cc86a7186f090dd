#pragma once

#include <string_view>

#include "shared/scenario/arguments.hpp"

namespace footfall::scenario {

inline constexpr std::string_view recording_signature =
    "\x89"
    "FFR\r\n\x1a\n";

// By its first bytes, or its ending.
bool is_recording(const std::string& file);

// Whether they name a recording or trajectories, which are replayed, rather than a scenario.
bool is_replay(const Arguments& arguments);

}  // namespace footfall::scenario
