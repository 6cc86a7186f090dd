#include "server/world/cast.hpp"

#include "shared/content/content.hpp"
#include "shared/import/import.hpp"

namespace footfall::world {
namespace {

// Each file, and where the scenario first names it.
std::map<std::string, std::string> character_files(const scenario::Loaded& loaded) {
    std::map<std::string, std::string> files;
    const auto add = [&](const pb::Group& group, const std::string& key) {
        if (group.has_character()) files.emplace(group.character().model(), loaded.where(key + ".character.model"));
    };
    const pb::Scenario& scenario = loaded.scenario;
    for (int i = 0; i < scenario.groups_size(); ++i) add(scenario.groups(i), fmt::format("groups.{}", i));
    for (int i = 0; i < scenario.events_size(); ++i) {
        add(scenario.events(i).change().add_group(), fmt::format("events.{}.add_group", i));
    }
    return files;
}

}  // namespace

std::vector<std::string> Cast::of(const pb::Group& group) const {
    return group.has_character() ? std::vector{imported.at(group.character().model())} : built_in;
}

Result<Cast> load_cast(const scenario::Loaded& loaded, model::Store& store) {
    Cast cast;
    for (const auto& [file, where] : character_files(loaded)) {
        const import::Imported character = TRY(located(where, import::import_model({loaded.resolve(file), true})));
        cast.imported[file] = store.add(character.model);
        cast.warnings.insert(cast.warnings.end(), character.warnings.begin(), character.warnings.end());
    }
    for (const model::Model& person : content::built_in_people()) cast.built_in.push_back(store.add(person));
    return cast;
}

Result<> find_character_files(const scenario::Loaded& loaded) {
    for (const auto& [file, where] : character_files(loaded)) TRY(located(where, read_bytes(loaded.resolve(file))));
    return {};
}

}  // namespace footfall::world
