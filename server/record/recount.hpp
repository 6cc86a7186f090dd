#pragma once

#include "server/record/player.hpp"

namespace footfall::record {

// Counts a recording with counters that it was made without. Each stretch is read once, however often it is sought.
class Recount {
public:
    Recount(const std::shared_ptr<const Recording>& recording, std::vector<tracks::Counter> counters);

    // Since the recording's start.
    Result<std::vector<tracks::Count>> counts_at(uint64_t tick);

private:
    struct Step {
        uint64_t tick;
        tracks::Count count;
    };

    Player scout_;
    uint64_t next_tick_;
    tracks::Tally tally_;
    std::vector<std::vector<Step>> steps_;  // For each counter, every change.
};

}  // namespace footfall::record
