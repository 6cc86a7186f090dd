#pragma once

#include <string_view>

#include "shared/core/result.hpp"
#include "shared/scenario/arguments.hpp"

namespace footfall::scenario {

inline constexpr std::string_view recording_signature =
    "\x89"
    "FFR\r\n\x1a\n";
inline constexpr std::string_view checkpoint_signature =
    "\x89"
    "FFS\r\n\x1a\n";

// Its users take it for a scenario or a recording, so the refusal says what it is for.
Result<> refuse_a_checkpoint(const std::string& file);

// By its first bytes, or its ending.
bool is_recording(const std::string& file);

// Whether they name a recording or trajectories, which are replayed, rather than a scenario.
bool is_replay(const Arguments& arguments);

}  // namespace footfall::scenario
