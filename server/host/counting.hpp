#pragma once

#include <optional>

#include "server/host/source.hpp"

namespace footfall::host {

// The figures of a source's counters, whichever of the two does the counting.
class Counting {
public:
    explicit Counting(Source& source) : source_(source) {}

    // After every tick and every change.
    Result<> update();
    // For a new run.
    void reset();
    [[nodiscard]] tracks::Tally::Memory memory() const { return tally_.memory(); }
    // After the first update().
    void recall(tracks::Tally::Memory memory) { tally_.recall(std::move(memory)); }

    [[nodiscard]] const std::vector<tracks::Count>& counts() const;
    void write(pb::Snapshot& snapshot) const;
    void write(pb::Status& status) const;

private:
    Source& source_;
    std::optional<uint64_t> revision_;
    tracks::Tally tally_{{}};
};

}  // namespace footfall::host
