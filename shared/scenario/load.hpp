#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "proto/scenario.pb.h"
#include "shared/core/files.hpp"
#include "shared/scenario/arguments.hpp"

namespace footfall::scenario {

struct Loaded {
    pb::Scenario scenario;
    fs::path folder;                                          // What its paths are relative to.
    std::map<std::string, std::string, std::less<>> sources;  // What where() answers from.

    // "file:line" of a key such as "world.plan", "groups.2.from" or "places.west", or of its nearest parent that was
    // written. For a value from the command line, the `--set` that gave it.
    [[nodiscard]] std::string where(std::string_view key) const;
    // The file that a path in the scenario names.
    [[nodiscard]] fs::path resolve(const std::string& path) const;
};

// Reads, applies the overrides, draws what varies if a seed is given, and checks all that can be checked without
// building the world.
Result<Loaded> load(const Arguments& arguments);
std::vector<std::string> built_in_names();
// The same as load(), for text in memory. `name` stands for the file in messages.
Result<Loaded> parse(std::string_view text, const std::string& name, const std::vector<std::string>& sets = {},
                     std::optional<uint64_t> seed = {});

// A recorded scenario as the arguments would have it seen and counted. It has no events.
Result<Loaded> load_over(const pb::Scenario& recorded, const Arguments& arguments);

// Splits path.to.key=value.
Result<pb::Setting> parse_assignment(const std::string& assignment);

// The same checks, for a change that a client sent. Whether its group exists is for the running world to say.
Result<> check_change(const pb::Change& change, const pb::Scenario& scenario);

// The same checks, for a whole scenario that came over the wire.
Result<> check_received(const pb::Scenario& scenario);

// JSON that load() reads back as the same scenario.
std::string to_json(const pb::Scenario& scenario);

}  // namespace footfall::scenario
