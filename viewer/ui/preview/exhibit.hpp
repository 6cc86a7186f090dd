#pragma once

#include <memory>
#include <string>
#include <vector>

#include "viewer/document/document.hpp"

namespace footfall::pb {
class Character;
class Prop;
}  // namespace footfall::pb

// The models that can be previewed, and the choices for them as a scenario has them. Those of a prop are held in a
// pb::Character too, which has all of its keys that matter here.
namespace footfall::ui::preview {

struct Exhibit {
    std::string id;  // It outlasts edits of other things.
    std::string label;
    bool is_character = false;
    int index = -1;   // Of its group or prop. Without one it is not in the scenario.
    int member = -1;  // Of the group's mix, if that has one.

    [[nodiscard]] bool is_in_scenario() const { return index >= 0; }
};

std::string group_id(const std::string& name, int member = 0);
// Each character of each group, and then each prop.
std::vector<Exhibit> exhibits_of(const pb::Scenario& scenario);

// These three are for an exhibit of this scenario.
pb::Character choices_of(const Exhibit& exhibit, const pb::Scenario& scenario);
document::Setting setting_for(const Exhibit& exhibit, const pb::Character& choices, const pb::Scenario& scenario);
// The built-in people are many. Empty until they have arrived.
std::vector<std::shared_ptr<const model::Model>> models_of(const Exhibit& exhibit, const scene::Replica& replica,
                                                           const scene::World& world);

void apply_choices(const pb::Character& choices, pb::Prop& prop);

enum class Slot : uint8_t { colour, normal };
// What takes the place of a material's texture: a file's name or "none". Empty if it keeps its own.
std::string image_of(const pb::Character& choices, const std::string& material, Slot slot);
// Leaves all other materials as they are, even those that share a pattern with it.
void choose_image(pb::Character& choices, const std::string& material, Slot slot, const std::string& image,
                  const model::Model& model);

}  // namespace footfall::ui::preview
