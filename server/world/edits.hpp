#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "server/crowd/group_plan.hpp"
#include "shared/scenario/load.hpp"

// What an edit means for the people.
namespace footfall::world {

template <class Item>
std::map<std::string_view, const Item*> by_name(const google::protobuf::RepeatedPtrField<Item>& items) {
    std::map<std::string_view, const Item*> named;
    for (const Item& item : items) named.emplace(item.name(), &item);
    return named;
}

inline bool differ(const google::protobuf::Message& a, const google::protobuf::Message& b) {
    return a.SerializeAsString() != b.SerializeAsString();
}

struct EditedGroup {
    const pb::Group* group;  // In the scenario after the edit.
    bool is_new;
    crowd::Revision revision;  // Its plan has no group number yet.
};

// Those that are new, that differ, or whose places do. `now_s` is the time of the edit.
Result<std::vector<EditedGroup>> edited_groups(const pb::Scenario& before, const pb::Scenario& after, dvec2 origin,
                                               double now_s);

}  // namespace footfall::world
