#pragma once

#include <cstdint>
#include <string>

#include "shared/core/files.hpp"

namespace footfall::tracks {

// Both ends belong to it.
struct SeedRange {
    uint64_t first;
    uint64_t last;
};

// From the A-B of --seeds, or one seed.
Result<SeedRange> parse_seeds(const std::string& text);

// DIR/seed-N.
fs::path seed_folder(const fs::path& out, uint64_t seed);

}  // namespace footfall::tracks
