#pragma once

#include <string>
#include <vector>

#include "viewer/ui/kit/widgets.hpp"

namespace google::protobuf {
class Message;
}
namespace footfall::pb {
class Scenario;
}

namespace footfall::ui {

// One key of the scenario, as a panel needs it.
struct Key {
    enum class Kind : uint8_t {
        flag,
        choice,
        number,
        time,   // Of day.
        tuple,  // Of numbers, such as a point.
        colour,
        text,
        yaml,
        file,
        group,  // With a `switch_path`, it is an effect that is true, false or left to the preset.
    };

    Kind kind = Kind::group;
    std::string path;  // As `--set` takes it. For an effect, `switch_path` leaves its other keys alone.
    std::string switch_path;
    std::string label;
    std::string help;
    std::string value;           // As it would be written. Empty if it is not given and has no one default.
    std::string unset = "auto";  // What an empty value is shown as.
    bool given = false;
    bool required = false;
    bool has_default = false;
    std::vector<std::string> choices;  // For a tuple, the names of its numbers.
    Scale scale;                       // The useful part of its range.
    std::string range;                 // All of it in words, with the unit.
    int parts = 1;                     // The numbers of a tuple, or the files of a list.
    std::vector<Key> keys;

    std::string before;  // Written round a number, to make a mapping of it.
    std::string after;
    bool zero_unsets = false;

    // What sets it to what the user chose or typed.
    [[nodiscard]] std::string yaml_for(const std::string& typed) const;
};

// All that the schema has in a part of the scenario, whose own path is given. `except` are names of its fields.
std::vector<Key> keys_in(const google::protobuf::Message& part, const std::string& path,
                         const std::vector<std::string>& except = {});
// One of them, which must exist.
Key key_in(const google::protobuf::Message& part, const std::string& path, const std::string& field);

// `environment` and `render`.
std::vector<Key> look_keys(const pb::Scenario& scenario);

// "ticket_machine" as "Ticket machine".
std::string in_words(std::string name);

}  // namespace footfall::ui
