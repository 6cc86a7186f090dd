#pragma once

#include <map>
#include <string>
#include <vector>

#include "proto/wire.pb.h"
#include "shared/assets/library.hpp"
#include "shared/import/character.hpp"
#include "shared/looks/looks.hpp"
#include "shared/scenario/load.hpp"

namespace footfall::world {

// The models that each group's people are drawn from. Copies share the models.
class Cast {
public:
    // Makes those of the scenario's groups, and checks the clips of those that events bring.
    Result<> load(const scenario::Loaded& loaded, const assets::Library& library);

    // Fills in the characters and troupes, and makes what built-in people the group's looks call for. It fails for a
    // character whose files are not in the library.
    Result<> list(const pb::Group& group, const assets::Library& library, pb::GroupInfo& info);
    // Takes over what a copy has made since.
    void merge(Cast other);

    // Of built-in people. Null for any other hash.
    [[nodiscard]] assets::Bytes bytes_of(const std::string& hash) const;

private:
    using Hashes = std::vector<std::string>;

    std::string add(const model::Model& person);
    const Hashes& built_in(const looks::Shapes& shapes);
    Result<Hashes> troupe(const pb::Character& character, const looks::Shapes& shapes, const assets::Library& library);

    std::map<std::string, assets::Bytes> models_;
    std::map<looks::Shapes, Hashes> built_in_;
    std::map<std::pair<std::string, looks::Shapes>, Hashes> adapted_;  // With other clips, or of one sex.
};

}  // namespace footfall::world
