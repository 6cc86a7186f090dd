#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "proto/options.pb.h"
#include "shared/scenario/tree.hpp"

namespace footfall::scenario {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

const pb::Rule& rule_of(const FieldDescriptor* field);
const pb::Shorthand& shorthand_of(const Descriptor* type);
// Whether users write only the field's value and never its key, as with a place's `name`.
bool is_unwritten(const FieldDescriptor* field);

// The field that a key names in any letter case, or null.
const FieldDescriptor* field_named(const Descriptor* type, std::string_view key);
// The inlined field whose message has this key, or null.
const FieldDescriptor* inlined_field_with(const Descriptor* type, std::string_view key);
// The keys that may be written in a message.
std::vector<std::string> keys_of(const Descriptor* type);
// Why a key that names no field is refused. `owner` is the message's label, and empty at the top.
std::string complaint_about_key(const Descriptor* type, const std::string& key, std::string_view owner);

// The field that takes this value if it is a shorthand for the message, or null.
const FieldDescriptor* shorthand_field(const Descriptor* type, const Node& node);
// How the message is written, for a user who wrote something else: "a list [x, y]".
std::string forms_of(const Descriptor* type);
// What a number must be: "from 0 to 5 metres". Empty if any will do.
std::string range_of(const pb::Rule& rule);

// A value's path, twice: by index to look its line up, and by name for people to read.
struct Path {
    std::string key;
    std::string label;

    [[nodiscard]] Path then(std::string_view part) const { return then(part, part); }
    [[nodiscard]] Path then(std::string_view key_part, std::string_view label_part) const;
    // The label leaves out an unwritten field.
    [[nodiscard]] Path then(const FieldDescriptor* field) const;
    [[nodiscard]] Path item(int index, std::string_view name = {}) const;
};

}  // namespace footfall::scenario
