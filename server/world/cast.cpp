#include "server/world/cast.hpp"

#include "shared/content/content.hpp"
#include "shared/core/text.hpp"
#include "shared/scenario/character.hpp"

namespace footfall::world {
namespace {

std::vector<const pb::Character*> members_of(const pb::Character& character) {
    if (character.mix().empty()) return {&character};
    return {character.mix().pointer_begin(), character.mix().pointer_end()};
}

std::string key_of(pb::Character character) {
    character.clear_weight();
    return character.SerializeAsString();
}

struct Mention {
    const pb::Character* character;
    std::string where;
};

std::vector<Mention> characters_in(const scenario::Loaded& loaded) {
    std::vector<Mention> all;
    const auto add = [&](const pb::Group& group, const std::string& key) {
        if (!group.has_character()) return;
        const std::vector<const pb::Character*> members = members_of(group.character());
        for (size_t i = 0; i < members.size(); ++i) {
            all.push_back({members[i], loaded.where(fmt::format("{}.character.mix.{}", key, i))});
        }
    };
    const pb::Scenario& scenario = loaded.scenario;
    for (int i = 0; i < scenario.groups_size(); ++i) add(scenario.groups(i), fmt::format("groups.{}", i));
    for (int i = 0; i < scenario.events_size(); ++i) {
        add(scenario.events(i).change().add_group(), fmt::format("events.{}.add_group", i));
    }
    return all;
}

// A clip's name may have dots in it, as "mixamo.com" has.
bool names_file(const std::string& text, const scenario::Loaded& loaded) {
    std::error_code ignored;
    const std::string ending = lower_case(fs::path(text).extension().string());
    return fs::is_regular_file(loaded.resolve(text), ignored) || ending == ".bvh" || ending == ".fbx" ||
           ending == ".glb" || ending == ".gltf" || ending == ".dae";
}

import::ClipChoice choice_of(const pb::ClipSource& source, bool has_own_file, const scenario::Loaded& loaded) {
    import::ClipChoice choice{.name = source.name(),
                              .built_in = scenario::says_built_in(source.from()),
                              .start_s = static_cast<float>(source.start()),
                              .end_s = source.has_end() ? static_cast<float>(source.end()) : infinity};
    if (!source.has_from() || choice.built_in) return choice;
    if (!has_own_file || source.has_name() || names_file(source.from(), loaded)) {
        choice.file = loaded.resolve(source.from());
    } else {
        choice.name = source.from();
    }
    return choice;
}

import::CharacterRequest request_of(const pb::Character& character, const scenario::Loaded& loaded) {
    const bool has_file = !scenario::is_built_in(character);
    const pb::Clips& clips = character.clips();
    import::CharacterRequest request{
        .model = {.file = has_file ? loaded.resolve(character.model()) : "",
                  .hidden = {character.hide().begin(), character.hide().end()}},
        .clips = {choice_of(clips.walk(), has_file, loaded), choice_of(clips.idle(), has_file, loaded),
                  choice_of(clips.run(), has_file, loaded)},
        .up = scenario::parse_axis(character.up()),
        .forward = scenario::parse_axis(character.forward())};
    if (character.has_scale()) request.model.metres_per_unit = static_cast<float>(character.scale());
    if (character.has_height()) request.height_m = static_cast<float>(character.height());
    if (character.has_stride()) request.stride_m = static_cast<float>(character.stride());
    const auto image = [&](const std::string& text) -> std::optional<fs::path> {
        if (text.empty()) return std::nullopt;
        const std::string word = lower_case(text);
        return word == "none" || word == "off" || word == "false" ? fs::path() : loaded.resolve(text);
    };
    for (const pb::NamedImages& each : character.textures()) {
        request.model.images.push_back({each.name(), image(each.value().colour()), image(each.value().normal())});
    }
    return request;
}

std::optional<Sex> sex_of(const pb::Character& character) {
    if (!character.has_sex()) return std::nullopt;
    return character.sex() == pb::Character::female ? Sex::female : Sex::male;
}

}  // namespace

Result<Cast> Cast::load(const scenario::Loaded& loaded, model::Store& store) {
    Cast cast;
    cast.built_in({}, store);
    for (const auto& [character, where] : characters_in(loaded))
        TRY(located(where, cast.read(*character, loaded, store)));
    for (int i = 0; i < loaded.scenario.groups_size(); ++i) {
        pb::GroupInfo ignored;
        TRY(located(loaded.where(fmt::format("groups.{}.character", i)),
                    cast.list(loaded.scenario.groups(i), store, ignored)));
    }
    return cast;
}

Result<> Cast::read(const pb::Character& character, const scenario::Loaded& loaded, model::Store& store) {
    const std::string key = key_of(character);
    if (imported_.contains(key) || takes_.contains(key)) return {};
    const import::CharacterRequest request = request_of(character, loaded);
    if (scenario::is_built_in(character)) {
        takes_[key] = TRY(import::Takes::read(request.clips, request.stride_m));
        return {};
    }
    const model::Model tutor = content::plain_adult(sex_of(character).value_or(Sex::male));
    import::Imported imported = TRY(import::import_character(request, tutor));
    imported.model.character->sex = sex_of(character);
    imported_[key] = store.add(imported.model);
    for (const std::string& warning : imported.warnings) {
        if (std::ranges::count(warnings_, warning) == 0) warnings_.push_back(warning);
    }
    return {};
}

const Cast::Hashes& Cast::built_in(const looks::Shapes& shapes, model::Store& store) {
    const auto [entry, is_new] = built_in_.try_emplace(shapes);
    if (is_new) {
        for (const model::Model& person : content::built_in_people(shapes)) entry->second.push_back(store.add(person));
    }
    return entry->second;
}

Result<Cast::Hashes> Cast::troupe(const pb::Character& character, const looks::Shapes& shapes, model::Store& store) {
    const std::string key = key_of(character);
    if (imported_.contains(key)) return Hashes{imported_[key]};
    if (!scenario::is_built_in(character) || (character.has_clips() && !takes_.contains(key))) {
        return bad_input("a running server reads no files; give the group a character that its scenario started with");
    }
    // Each costs about 10 MB, for as long as the server runs.
    constexpr size_t most_shapes = 24;
    if (!built_in_.contains(shapes) && built_in_.size() > most_shapes) {
        return bad_input(
            "a run has room for {} different 'looks', besides those that differ only in sex, height and colours; reuse "
            "one",
            most_shapes);
    }
    if (!character.has_clips() && !character.has_sex()) return built_in(shapes, store);
    if (const auto found = adapted_.find({key, shapes}); found != adapted_.end()) return found->second;
    Hashes hashes;
    for (const std::string& hash : built_in(shapes, store)) {
        model::Model person = TRY(model::decode(*store.find(hash)));
        if (character.has_sex() && person.character->sex != sex_of(character)) continue;
        if (character.has_clips()) person = TRY(takes_[key].played_by(std::move(person)));
        hashes.push_back(character.has_clips() ? store.add(person) : hash);
    }
    if (hashes.empty()) return bad_input("none of the built-in people has both these 'looks' and this 'sex'");
    return adapted_[{key, shapes}] = hashes;
}

Result<> Cast::list(const pb::Group& group, model::Store& store, pb::GroupInfo& info) {
    const looks::Shapes shapes = TRY(looks::read(group.looks())).shapes;
    for (const pb::Character* member : members_of(group.character())) {
        const Hashes hashes = TRY(troupe(*member, shapes, store));
        info.mutable_characters()->Add(hashes.begin(), hashes.end());
        if (group.character().mix().empty()) break;
        pb::Troupe& share = *info.add_troupes();
        share.set_size(hashes.size());
        share.set_weight(std::max(static_cast<float>(member->weight()), 1e-9F));
    }
    return {};
}

Result<> find_character_files(const scenario::Loaded& loaded) {
    for (const auto& [character, where] : characters_in(loaded)) {
        const import::CharacterRequest request = request_of(*character, loaded);
        std::vector<fs::path> files{request.model.file, request.clips.walk.file, request.clips.idle.file,
                                    request.clips.run.file};
        for (const import::Images& images : request.model.images) {
            files.insert(files.end(), {images.colour.value_or(""), images.normal.value_or("")});
        }
        for (const fs::path& file : files) {
            if (!file.empty()) TRY(located(where, read_bytes(file)));
        }
    }
    return {};
}

}  // namespace footfall::world
