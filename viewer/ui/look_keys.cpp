#include "viewer/ui/look_keys.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "proto/scenario.pb.h"
#include "shared/scenario/schema.hpp"

namespace footfall::ui {
namespace {

using scenario::FieldDescriptor;
using scenario::Message;

std::string label_of(std::string name) {
    std::ranges::replace(name, '_', ' ');
    name[0] = static_cast<char>(std::toupper(name[0]));
    return name;
}

// `index` counts only in a list.
std::string value_of(const Message& message, const FieldDescriptor* field, int index = 0) {
    const auto& read = *message.GetReflection();
    const bool listed = field->is_repeated();
    switch (field->cpp_type()) {
        case FieldDescriptor::CPPTYPE_BOOL:
            return read.GetBool(message, field) ? "true" : "false";
        case FieldDescriptor::CPPTYPE_ENUM:
            return read.GetEnum(message, field)->name();
        case FieldDescriptor::CPPTYPE_DOUBLE:
            return fmt::to_string(listed ? read.GetRepeatedDouble(message, field, index)
                                         : read.GetDouble(message, field));
        case FieldDescriptor::CPPTYPE_UINT32:
            return fmt::to_string(listed ? read.GetRepeatedUInt32(message, field, index)
                                         : read.GetUInt32(message, field));
        case FieldDescriptor::CPPTYPE_STRING:
            return listed ? read.GetRepeatedString(message, field, index) : read.GetString(message, field);
        default:
            return {};
    }
}

// Of a list, or of a message that is written as one.
std::string list_of(const Message& message, const FieldDescriptor* field) {
    const auto& read = *message.GetReflection();
    std::vector<std::string> items;
    if (field->is_repeated()) {
        for (int i = 0; i < read.FieldSize(message, field); ++i) items.push_back(value_of(message, field, i));
    } else if (read.HasField(message, field)) {
        for (int i = 0; i < field->message_type()->field_count(); ++i) {
            items.push_back(value_of(read.GetMessage(message, field), field->message_type()->field(i)));
        }
    }
    return items.empty() ? "" : fmt::format("[{}]", fmt::join(items, ", "));
}

void describe_scalar(const Message& message, const FieldDescriptor* field, Key& key) {
    const pb::Rule& rule = scenario::rule_of(field);
    if (key.given || field->has_default_value()) key.value = value_of(message, field);
    key.least = rule.has_above() ? rule.above() : rule.min();
    key.most = rule.has_max() ? rule.max() : 1e6;
    key.range = scenario::range_of(rule);
    if (field->cpp_type() == FieldDescriptor::CPPTYPE_BOOL) key.choices = {"true", "false"};
    for (int i = 0; field->enum_type() != nullptr && i < field->enum_type()->value_count(); ++i) {
        key.choices.push_back(field->enum_type()->value(i)->name());
    }
    key.kind = Key::Kind::whole_number;
    if (field->cpp_type() == FieldDescriptor::CPPTYPE_DOUBLE) key.kind = Key::Kind::number;
    if (field->cpp_type() == FieldDescriptor::CPPTYPE_STRING) key.kind = Key::Kind::text;
    if (!key.choices.empty()) key.kind = Key::Kind::choice;
}

Key key_of(const Message& message, const FieldDescriptor* field, const std::string& prefix);

void add_keys(const Message& message, Key& group) {
    for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
        const FieldDescriptor* field = message.GetDescriptor()->field(i);
        if (scenario::rule_of(field).inlined()) {
            add_keys(message.GetReflection()->GetMessage(message, field), group);
            continue;
        }
        Key key = key_of(message, field, group.path + ".");
        if (field->name() != "enabled") {
            group.keys.push_back(std::move(key));
            continue;
        }
        group.switch_path = key.path;
        group.choices = key.choices;
        if (group.given) group.value = key.value;
    }
}

Key key_of(const Message& message, const FieldDescriptor* field, const std::string& prefix) {
    Key key{.path = prefix + field->name(), .label = label_of(field->name())};
    const bool is_message = field->message_type() != nullptr;
    if (field->is_repeated() || (is_message && scenario::shorthand_of(field->message_type()).tuple())) {
        key.kind = Key::Kind::yaml;
        key.value = list_of(message, field);
        key.given = !key.value.empty();
    } else {
        key.given = message.GetReflection()->HasField(message, field);
        is_message ? add_keys(message.GetReflection()->GetMessage(message, field), key)
                   : describe_scalar(message, field, key);
    }
    if (scenario::rule_of(field).path()) key.kind = Key::Kind::file;
    return key;
}

}  // namespace

std::string Key::yaml_for(const std::string& typed) const {
    if (typed.empty()) return "null";
    if (kind != Kind::text) return typed;
    std::string quoted = "'";
    for (const char letter : typed) quoted.append(letter == '\'' ? 2 : 1, letter);
    return quoted + "'";
}

std::vector<Key> look_keys(const pb::Scenario& scenario) {
    const auto section = [&](const char* name) {
        return key_of(scenario, pb::Scenario::descriptor()->FindFieldByName(name), "");
    };
    return {section("environment"), section("render")};
}

}  // namespace footfall::ui
