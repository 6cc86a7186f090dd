#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace footfall::scenario {

// A scenario as a command line names it.
struct Arguments {
    std::string name = "plaza";  // A file, or a built-in scenario.
    std::optional<uint64_t> seed;
    std::vector<std::string> sets;  // Each is path.to.key=value.
};

}  // namespace footfall::scenario
