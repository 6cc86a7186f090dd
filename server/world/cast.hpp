#pragma once

#include <map>
#include <string>
#include <vector>

#include "shared/model/store.hpp"
#include "shared/scenario/load.hpp"

namespace footfall::world {

// The models that each group's people are drawn from, by content hash.
struct Cast {
    std::vector<std::string> built_in;
    std::map<std::string, std::string> imported;  // By the file's name in the scenario.
    std::vector<std::string> warnings;

    [[nodiscard]] std::vector<std::string> of(const pb::Group& group) const;
};

// Imports every character that a group or an event names.
Result<Cast> load_cast(const scenario::Loaded& loaded, model::Store& store);
// For a run that draws nobody: only that the files are there.
Result<> find_character_files(const scenario::Loaded& loaded);

}  // namespace footfall::world
