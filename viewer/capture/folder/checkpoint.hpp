#pragma once

#include <functional>
#include <string>
#include <vector>

#include "shared/core/files.hpp"

namespace footfall::capture {

// An unfinished camera's folder has this file, with one checkpoint a line.
inline constexpr const char* progress_name = "progress.txt";

// How far a camera's text files had grown when a frame was wholly written.
struct Checkpoint {
    uint32_t frames = 0;
    uint64_t masks = 0;
    std::vector<uint64_t> sizes;
    uint64_t progress_size = 0;  // Of progress.txt itself, with this line.

    [[nodiscard]] std::string line() const;
};

// The last of a progress file's checkpoints before the first that is damaged or does not hold. Without one, the start.
Checkpoint last_checkpoint(const fs::path& progress, size_t file_count,
                           const std::function<bool(const Checkpoint&)>& holds);

}  // namespace footfall::capture
