#pragma once

#include <string>
#include <vector>

namespace footfall::pb {
class Scenario;
}  // namespace footfall::pb

namespace footfall::ui {

// One key of the scenario, as a panel needs it.
struct Key {
    enum class Kind : uint8_t {
        choice,
        number,
        whole_number,
        text,
        yaml,
        file,   // No command can name one.
        group,  // With `choices`, it is an effect with a switch.
    };

    Kind kind = Kind::group;
    std::string path;  // As `--set` takes it. For an effect, `switch_path` leaves its other keys alone.
    std::string switch_path;
    std::string label;
    std::string value;  // As it would be written. Empty if it is neither given nor has a default of its own.
    bool given = false;
    std::vector<std::string> choices;
    double least = 0;
    double most = 0;
    std::string range;  // In words, with the unit.
    std::vector<Key> keys;

    // What sets it to what the user typed.
    [[nodiscard]] std::string yaml_for(const std::string& typed) const;
};

// `environment` and `render`, with all that the schema has in them.
std::vector<Key> look_keys(const pb::Scenario& scenario);

}  // namespace footfall::ui
