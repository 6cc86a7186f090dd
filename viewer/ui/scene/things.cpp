#include "viewer/ui/scene/things.hpp"

#include <fmt/format.h>

#include "proto/scenario.pb.h"
#include "shared/core/files.hpp"
#include "shared/core/text.hpp"

namespace footfall::ui {
namespace {

using google::protobuf::FieldDescriptor;

constexpr std::string_view in_world = "world.";

const FieldDescriptor* list_of(Kind kind) {
    const std::string_view path = sort_of(kind)->list;
    return path.starts_with(in_world)
               ? pb::World::descriptor()->FindFieldByName(std::string(path.substr(in_world.size())))
               : pb::Scenario::descriptor()->FindFieldByName(std::string(path));
}

bool is_in_world(const FieldDescriptor* list) {
    return list->containing_type() == pb::World::descriptor();
}

const Thing& owner_of(const pb::Scenario& scenario, const FieldDescriptor* list) {
    return is_in_world(list) ? static_cast<const Thing&>(scenario.world()) : scenario;
}

std::vector<std::string> names_of(const pb::Scenario& scenario, Kind kind) {
    std::vector<std::string> names(count_of(scenario, kind));
    for (int i = 0; i < std::ssize(names); ++i) names[i] = name_of(thing_at(scenario, kind, i));
    return names;
}

void rename_within(Thing& part, const std::string& from, const std::string& to) {
    const bool names_a_place =
        part.GetDescriptor() == pb::Place::descriptor() || part.GetDescriptor() == pb::NamedPlace::descriptor();
    if (names_a_place && name_of(part) == from) set_name(part, to);
    const auto& access = *part.GetReflection();
    std::vector<const FieldDescriptor*> fields;
    access.ListFields(part, &fields);
    for (const FieldDescriptor* field : fields) {
        if (field->message_type() == nullptr) continue;
        if (!field->is_repeated()) rename_within(*access.MutableMessage(&part, field), from, to);
        for (int i = 0; field->is_repeated() && i < access.FieldSize(part, field); ++i) {
            rename_within(*access.MutableRepeatedMessage(&part, field, i), from, to);
        }
    }
}

}  // namespace

const Sort* sort_of(Kind kind) {
    const auto* found = std::ranges::find(sorts, kind, &Sort::kind);
    return found != sorts.end() ? found : nullptr;
}

int count_of(const pb::Scenario& scenario, Kind kind) {
    const FieldDescriptor* list = list_of(kind);
    const Thing& owner = owner_of(scenario, list);
    return owner.GetReflection()->FieldSize(owner, list);
}

const Thing& thing_at(const pb::Scenario& scenario, Kind kind, int index) {
    const FieldDescriptor* list = list_of(kind);
    const Thing& owner = owner_of(scenario, list);
    return owner.GetReflection()->GetRepeatedMessage(owner, list, index);
}

Thing& thing_at(pb::Scenario& scenario, Kind kind, int index) {
    const FieldDescriptor* list = list_of(kind);
    Thing& owner = is_in_world(list) ? static_cast<Thing&>(*scenario.mutable_world()) : scenario;
    return *owner.GetReflection()->MutableRepeatedMessage(&owner, list, index);
}

Selection select(const pb::Scenario& scenario, Kind kind, int index) {
    return {kind, name_of(thing_at(scenario, kind, index)), index};
}

std::string name_of(const Thing& thing) {
    return thing.GetReflection()->GetString(thing, thing.GetDescriptor()->FindFieldByName("name"));
}

void set_name(Thing& thing, const std::string& name) {
    thing.GetReflection()->SetString(&thing, thing.GetDescriptor()->FindFieldByName("name"), name);
}

std::string title_of(const pb::Scenario& scenario, const Selection& thing) {
    if (!thing.name.empty()) return thing.name;
    if (thing.kind == Kind::prop) return fs::path(scenario.world().props(thing.index).model()).stem().string();
    return fmt::format("{} {}", sort_of(thing.kind)->noun, thing.index + 1);
}

std::string path_of(const pb::Scenario& scenario, const Selection& thing) {
    const bool goes_by_name =
        !thing.name.empty() && std::ranges::count(names_of(scenario, thing.kind), thing.name) == 1;
    return fmt::format("{}.{}", sort_of(thing.kind)->list, goes_by_name ? thing.name : std::to_string(thing.index));
}

Selection find_again(const pb::Scenario& scenario, Selection selection) {
    if (sort_of(selection.kind) == nullptr) return selection;
    const bool exists = selection.index >= 0 && selection.index < count_of(scenario, selection.kind);
    if (exists && name_of(thing_at(scenario, selection.kind, selection.index)) == selection.name) return selection;
    if (selection.name.empty()) return {};
    const std::vector<std::string> names = names_of(scenario, selection.kind);
    const auto found = std::ranges::find(names, selection.name);
    selection.index = found != names.end() ? static_cast<int>(found - names.begin()) : -1;
    return selection;
}

std::string fresh_name(const pb::Scenario& scenario, Kind kind, std::string stem, const std::set<std::string>& taken) {
    // In a path, a dot or a bare number would mean something else, and '=' would end it.
    std::ranges::replace_if(stem, [](char letter) { return letter == '.' || letter == '=' || letter == ' '; }, '_');
    if (stem.empty() || parse_number(stem)) stem = fmt::format("{}{}", sort_of(kind)->noun, stem);
    const std::vector<std::string> names = names_of(scenario, kind);
    const auto is_free = [&](const std::string& name) {
        return std::ranges::count(names, name) == 0 && !taken.contains(fmt::format("{}.{}", sort_of(kind)->list, name));
    };
    if (is_free(stem)) return stem;
    const size_t last = stem.find_last_not_of("0123456789");
    if (last != std::string::npos && last > 0 && stem[last] == '_') stem.resize(last);
    int number = 2;
    while (!is_free(fmt::format("{}_{}", stem, number))) ++number;
    return fmt::format("{}_{}", stem, number);
}

void rename_place(pb::Scenario& scenario, const std::string& from, const std::string& to) {
    rename_within(scenario, from, to);
}

}  // namespace footfall::ui
