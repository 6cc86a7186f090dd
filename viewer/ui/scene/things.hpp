#pragma once

#include <array>
#include <set>

#include "viewer/ui/kit/icons.hpp"
#include "viewer/ui/shell/selection.hpp"

namespace google::protobuf {
class Message;
}
namespace footfall::pb {
class Scenario;
}

// The items of a scenario's lists, all handled alike.
namespace footfall::ui {

using Thing = google::protobuf::Message;

struct Sort {
    Kind kind = Kind::nothing;
    const char* noun = "";
    const char* list = "";  // Its path in the scenario.
    Icon icon;
    bool in_replay = false;  // It leaves the crowd alone, so a replay can have more of them.
};

// In the outline's order.
inline constexpr std::array<Sort, 11> sorts{{
    {Kind::group, "group", "groups", icons::group},
    {Kind::counter, "counter", "counters", icons::counter, true},
    {Kind::camera, "camera", "cameras", icons::camera, true},
    {Kind::prop, "prop", "world.props", icons::cube},
    {Kind::wall, "wall", "world.walls", icons::wall},
    {Kind::door, "door", "doors", icons::door},
    {Kind::obstacle, "obstacle", "obstacles", icons::warning},
    {Kind::place, "place", "places", icons::place},
    {Kind::light, "light", "lights", icons::light, true},
    {Kind::emitter, "emitter", "emitters", icons::sparks, true},
    {Kind::sound, "sound", "sounds", icons::sound, true},
}};

// Null for nothing, the world and a person.
const Sort* sort_of(Kind kind);

// The kind must have a Sort, and the index must exist.
int count_of(const pb::Scenario& scenario, Kind kind);
const Thing& thing_at(const pb::Scenario& scenario, Kind kind, int index);
Thing& thing_at(pb::Scenario& scenario, Kind kind, int index);
Selection select(const pb::Scenario& scenario, Kind kind, int index);

// Empty if it has none.
std::string name_of(const Thing& thing);
void set_name(Thing& thing, const std::string& name);
// Its name, or else something to call it by.
std::string title_of(const pb::Scenario& scenario, const Selection& thing);
// As `--set` takes it.
std::string path_of(const pb::Scenario& scenario, const Selection& thing);
// With its index as it now is.
Selection find_again(const pb::Scenario& scenario, Selection selection);

// "bench", or else "bench_2". `taken` are the paths of things that are not in the scenario yet.
std::string fresh_name(const pb::Scenario& scenario, Kind kind, std::string stem, const std::set<std::string>& taken);
// Also in all that names it.
void rename_place(pb::Scenario& scenario, const std::string& from, const std::string& to);

}  // namespace footfall::ui
