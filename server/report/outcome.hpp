#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "server/crowd/settings.hpp"
#include "shared/core/files.hpp"

namespace footfall::report {

struct Statistics {
    size_t count = 0;
    double mean = 0;
    double sd = 0;  // Of a sample, so 0 for one value.
    double least = 0;
    double median = 0;
    double p95 = 0;  // Interpolated between the values.
    double most = 0;
};

// Nothing for no values.
std::optional<Statistics> statistics_of(std::vector<double> values);

struct GroupOutcome {
    std::string name;
    uint64_t spawned = 0;
    std::optional<Statistics> travel_s;  // From setting off to arriving, of those who arrived.
};

// What came of one run.
struct Outcome {
    uint64_t seed = 0;
    double simulated_s = 0;
    double stepping_s = 0;
    crowd::Tally tally;
    uint64_t cut_off = 0;
    uint64_t hash = 0;
    bool interrupted = false;
    std::optional<double> evacuation_s;  // Nothing while anybody remains or is still to come.
    std::vector<GroupOutcome> groups;
    std::vector<uint64_t> remaining;                         // At each whole second, and at the one after the end.
    std::vector<std::pair<std::string, std::string>> drawn;  // What `vary` gave each key, as JSON.
};

// `names` is by group id. Groups that had one name at different times count as one.
std::vector<GroupOutcome> by_group(std::span<const crowd::Trip> trips, std::span<const std::string> names);

// people.csv
Result<> write_people(const fs::path& folder, std::vector<crowd::Trip> trips, std::span<const std::string> names);
// summary.json
Result<> write_summary(const fs::path& folder, const Outcome& outcome);
// runs.csv and summary.json, across seeds.
Result<> write_runs(const fs::path& folder, std::span<const Outcome> runs);
// remaining.csv and remaining.png
Result<> write_remaining(const fs::path& folder, std::span<const Outcome> runs);

// A few lines for people to read.
std::string describe(const Outcome& outcome);
std::string describe(std::span<const Outcome> runs);

}  // namespace footfall::report
