#include "server/world/cast.hpp"

#include "shared/content/content.hpp"
#include "shared/model/store.hpp"
#include "shared/scenario/character.hpp"
#include "shared/scenario/events.hpp"

namespace footfall::world {
namespace {

// Each costs about 10 MB, for as long as the scenario is open.
constexpr size_t most_shapes = 24;
constexpr size_t most_adapted = 100;

std::vector<const pb::Character*> members_of(const pb::Character& character) {
    if (character.mix().empty()) return {&character};
    return {character.mix().pointer_begin(), character.mix().pointer_end()};
}

// All that it says but its weight, and what its files held.
Result<std::string> key_of(pb::Character character, const assets::Library& library) {
    character.clear_weight();
    std::string key = character.SerializeAsString();
    for (const assets::Need& need : assets::needs_of(character)) key += TRY(library.find(need.asset)).asset.hash();
    return key;
}

Result<import::ClipChoice> choice_of(const pb::ClipSource& source, const assets::Library& library) {
    import::ClipChoice choice{.name = source.name(),
                              .built_in = scenario::says_built_in(source.from()),
                              .start_s = static_cast<float>(source.start()),
                              .end_s = source.has_end() ? static_cast<float>(source.end()) : infinity};
    if (!source.has_from() || choice.built_in) return choice;
    const assets::Entry entry = TRY(library.find(assets::asset_of(source)));
    choice.file = source.from();
    choice.imported = std::make_shared<const model::Model>(TRY(model::decode(*entry.bytes)));
    return choice;
}

Result<import::Takes> takes_of(const pb::Character& character, const assets::Library& library) {
    import::ClipChoices choices;
    choices.walk = TRY(choice_of(character.clips().walk(), library));
    choices.idle = TRY(choice_of(character.clips().idle(), library));
    choices.run = TRY(choice_of(character.clips().run(), library));
    const auto stride_m = static_cast<float>(character.stride());
    return import::Takes::read(choices, character.has_stride() ? std::optional(stride_m) : std::nullopt);
}

Sex sex_of(const pb::Character& character) {
    return character.sex() == pb::Character::female ? Sex::female : Sex::male;
}

}  // namespace

Result<> Cast::load(const scenario::Loaded& loaded, const assets::Library& library) {
    built_in({});
    for (int i = 0; i < loaded.scenario.groups_size(); ++i) {
        pb::GroupInfo ignored;
        TRY(located(loaded.where(fmt::format("groups.{}.character", i)),
                    list(loaded.scenario.groups(i), library, ignored)));
    }
    for (const scenario::PlannedEvent& planned : scenario::planned_events(loaded.scenario)) {
        for (const pb::Character* member : members_of(planned.event.change().add_group().character())) {
            if (!scenario::is_built_in(*member)) continue;
            TRY(located(loaded.where(planned.key() + ".add_group.character"), takes_of(*member, library)));
        }
    }
    return {};
}

std::string Cast::add(const model::Model& person) {
    auto bytes = std::make_shared<const std::string>(model::encode(person));
    std::string hash = model::content_hash(*bytes);
    models_.emplace(hash, std::move(bytes));
    return hash;
}

const Cast::Hashes& Cast::built_in(const looks::Shapes& shapes) {
    const auto [entry, is_new] = built_in_.try_emplace(shapes);
    if (is_new) {
        for (const model::Model& person : content::built_in_people(shapes)) entry->second.push_back(add(person));
    }
    return entry->second;
}

Result<Cast::Hashes> Cast::troupe(const pb::Character& character, const looks::Shapes& shapes,
                                  const assets::Library& library) {
    if (const std::optional<pb::Asset> own = assets::asset_of(character))
        return Hashes{TRY(library.find(*own)).asset.hash()};
    if (!built_in_.contains(shapes) && built_in_.size() > most_shapes) {
        return bad_input(
            "a run has room for {} different 'looks', besides those that differ only in sex, height and colours; reuse "
            "one",
            most_shapes);
    }
    if (!character.has_clips() && !character.has_sex()) return built_in(shapes);
    const std::string key = TRY(key_of(character, library));
    if (const auto found = adapted_.find({key, shapes}); found != adapted_.end()) return found->second;
    if (adapted_.size() >= most_adapted) {
        return bad_input("a run has room for {} different 'clips' for the built-in people; reuse one", most_adapted);
    }
    const import::Takes takes = TRY(takes_of(character, library));
    Hashes hashes;
    for (const std::string& hash : built_in(shapes)) {
        model::Model person = TRY(model::decode(*models_.at(hash)));
        if (character.has_sex() && person.character->sex != sex_of(character)) continue;
        if (character.has_clips()) person = TRY(takes.played_by(std::move(person)));
        hashes.push_back(character.has_clips() ? add(person) : hash);
    }
    if (hashes.empty()) return bad_input("none of the built-in people has both these 'looks' and this 'sex'");
    return adapted_[{key, shapes}] = hashes;
}

Result<> Cast::list(const pb::Group& group, const assets::Library& library, pb::GroupInfo& info) {
    const looks::Shapes shapes = TRY(looks::read(group.looks())).shapes;
    for (const pb::Character* member : members_of(group.character())) {
        const Hashes hashes = TRY(troupe(*member, shapes, library));
        info.mutable_characters()->Add(hashes.begin(), hashes.end());
        if (group.character().mix().empty()) break;
        pb::Troupe& share = *info.add_troupes();
        share.set_size(hashes.size());
        share.set_weight(std::max(static_cast<float>(member->weight()), 1e-9F));
    }
    return {};
}

void Cast::merge(Cast other) {
    models_.merge(other.models_);
    built_in_.merge(other.built_in_);
    adapted_.merge(other.adapted_);
}

assets::Bytes Cast::bytes_of(const std::string& hash) const {
    const auto found = models_.find(hash);
    return found != models_.end() ? found->second : nullptr;
}

}  // namespace footfall::world
