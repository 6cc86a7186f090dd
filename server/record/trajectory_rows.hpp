#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "shared/core/geometry.hpp"
#include "shared/core/result.hpp"
#include "shared/scenario/arguments.hpp"

namespace footfall::record {

struct Sample {
    double time = 0;
    dvec3 at{};  // z is NaN if the file has none.
};

// What a file of trajectories says, in its own units.
struct Rows {
    std::map<std::string, std::vector<Sample>> by_id;
    bool times_are_frames = true;  // Otherwise seconds.
    std::optional<double> frame_rate;
    std::string unit;  // Empty if it names none.
};

// Nothing for a unit that is no length.
std::optional<double> metres_in(std::string_view unit);

// PedPy's text, or CSV.
Result<Rows> read_rows(std::string text, const std::string& file, const scenario::ReplayOptions& options);

}  // namespace footfall::record
