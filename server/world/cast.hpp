#pragma once

#include <map>
#include <string>
#include <vector>

#include "proto/wire.pb.h"
#include "shared/import/character.hpp"
#include "shared/looks/looks.hpp"
#include "shared/model/store.hpp"
#include "shared/scenario/load.hpp"

namespace footfall::world {

// The models that each group's people are drawn from.
class Cast {
public:
    // Reads every file that the characters of a group or an event name. No file is read after that.
    static Result<Cast> load(const scenario::Loaded& loaded, model::Store& store);

    // Fills in the characters and troupes, and adds to the store what built-in people the group's looks call for.
    // It fails for a character that needs files and was not in the scenario.
    Result<> list(const pb::Group& group, model::Store& store, pb::GroupInfo& info);

    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

private:
    using Hashes = std::vector<std::string>;

    Result<> read(const pb::Character& character, const scenario::Loaded& loaded, model::Store& store);
    const Hashes& built_in(const looks::Shapes& shapes, model::Store& store);
    Result<Hashes> troupe(const pb::Character& character, const looks::Shapes& shapes, model::Store& store);

    // A character's key is all that it says but its weight.
    std::map<std::string, std::string> imported_;
    std::map<std::string, import::Takes> takes_;
    std::map<looks::Shapes, Hashes> built_in_;
    std::map<std::pair<std::string, looks::Shapes>, Hashes>
        adapted_;  // Built-in people with other clips, or of one sex.
    std::vector<std::string> warnings_;
};

// For a run that draws nobody: only that the files are there.
Result<> find_character_files(const scenario::Loaded& loaded);

}  // namespace footfall::world
