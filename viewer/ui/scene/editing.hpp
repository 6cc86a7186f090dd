#pragma once

#include "viewer/ui/scene/things.hpp"
#include "viewer/ui/shell/context.hpp"

namespace footfall::pb {
class Place;
class Point;
class Point3;
}  // namespace footfall::pb

// The edits that tools and pages make. Each is one step of the history.
namespace footfall::ui {

[[nodiscard]] bool may_edit(const Context& context, Kind kind);
// Whether a thing is selected, and can be edited.
[[nodiscard]] bool may_edit_selection(const Context& context);

// Under a fresh name. It is then selected.
void add_thing(Context& context, Kind kind, const std::string& stem, Thing& thing,
               std::function<void()> on_refusal = {});
// Sends what `change` makes of a thing, if it is still there. "VERB NAME" is the step's label. `done` always follows.
void change_thing(Context& context, const Selection& thing, std::string_view verb,
                  const std::function<void(Thing&)>& change, const std::function<void()>& done = {});
void rename_selected(Context& context, const std::string& name);
void duplicate_selected(Context& context);
void remove_selected(Context& context);

// Between points of the scene, which are relative to the world's origin, and the scenario's.
pb::Point point_for(const Context& context, vec3 spot);
pb::Point3 point3_for(const Context& context, vec3 spot);
// The named place whose middle is at that very spot, or else a circle round it.
pb::Place place_for(const Context& context, vec3 spot, double radius_m);

}  // namespace footfall::ui
