#include "shared/scenario/writer.hpp"

#include <set>

#include <nlohmann/json.hpp>

#include "shared/core/text.hpp"
#include "shared/scenario/reader.hpp"

namespace footfall::scenario {
namespace {

using Json = nlohmann::ordered_json;

Json json_of(const Message& message);

std::string printed(const Json& json, int indent = -1) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

// YAML's texts have no type, so each gets the one that spells it the same.
Json json_of(const Node& node) {
    if (node.is_absent()) return nullptr;
    if (node.kind == Node::Kind::text) {
        const Json typed = node.text.size() < 32 ? Json::parse(node.text, nullptr, false) : Json();
        return (typed.is_number() || typed.is_boolean()) && printed(typed) == node.text ? typed : Json(node.text);
    }
    Json items = node.kind == Node::Kind::list ? Json::array() : Json::object();
    for (const Node& item : node.items) (items.is_array() ? items.emplace_back() : items[item.key]) = json_of(item);
    return items;
}

Json json_of_yaml(const std::string& yaml) {
    const Result<Node> node = parse_yaml(yaml, "", Lines::unnumbered);
    return node ? json_of(*node) : Json(yaml);
}

Node node_of(const Json& json, const std::string& where) {
    if (json.is_null()) return {Node::Kind::null, where};
    if (json.is_primitive())
        return {Node::Kind::text, where, "", json.is_string() ? json.get<std::string>() : printed(json)};
    Node node{json.is_array() ? Node::Kind::list : Node::Kind::mapping, where};
    for (auto item = json.begin(); item != json.end(); ++item) {
        node.items.push_back(node_of(*item, where));
        if (json.is_object()) node.items.back().key = item.key();
    }
    return node;
}

// `i` is negative for a field that is not repeated.
Json json_of_value(const Message& m, const FieldDescriptor* field, int i) {
    const auto& r = *m.GetReflection();
    switch (field->cpp_type()) {
        case FieldDescriptor::CPPTYPE_DOUBLE:
            return i < 0 ? r.GetDouble(m, field) : r.GetRepeatedDouble(m, field, i);
        case FieldDescriptor::CPPTYPE_FLOAT:
            return i < 0 ? r.GetFloat(m, field) : r.GetRepeatedFloat(m, field, i);
        case FieldDescriptor::CPPTYPE_INT32:
            return i < 0 ? r.GetInt32(m, field) : r.GetRepeatedInt32(m, field, i);
        case FieldDescriptor::CPPTYPE_INT64:
            return i < 0 ? r.GetInt64(m, field) : r.GetRepeatedInt64(m, field, i);
        case FieldDescriptor::CPPTYPE_UINT32:
            return i < 0 ? r.GetUInt32(m, field) : r.GetRepeatedUInt32(m, field, i);
        case FieldDescriptor::CPPTYPE_UINT64:
            return i < 0 ? r.GetUInt64(m, field) : r.GetRepeatedUInt64(m, field, i);
        case FieldDescriptor::CPPTYPE_BOOL:
            return i < 0 ? r.GetBool(m, field) : r.GetRepeatedBool(m, field, i);
        case FieldDescriptor::CPPTYPE_ENUM:
            return (i < 0 ? r.GetEnum(m, field) : r.GetRepeatedEnum(m, field, i))->name();
        case FieldDescriptor::CPPTYPE_STRING:
            if (rule_of(field).verbatim()) return json_of_yaml(r.GetString(m, field));
            return i < 0 ? r.GetString(m, field) : r.GetRepeatedString(m, field, i);
        default:
            return json_of(i < 0 ? r.GetMessage(m, field) : r.GetRepeatedMessage(m, field, i));
    }
}

Json json_of_field(const Message& message, const FieldDescriptor* field) {
    if (!field->is_repeated()) return json_of_value(message, field, -1);
    const bool keyed = rule_of(field).keyed();
    Json items = keyed ? Json::object() : Json::array();
    for (int i = 0; i < message.GetReflection()->FieldSize(message, field); ++i) {
        Json item = json_of_value(message, field, i);
        if (keyed) {
            items[item.value("name", "")] = item["value"];
        } else {
            items.push_back(std::move(item));
        }
    }
    return items;
}

Json json_of(const Message& message) {
    const Descriptor* type = message.GetDescriptor();
    const pb::Shorthand& shorthand = shorthand_of(type);
    if (shorthand.tuple()) {
        Json tuple = Json::array();
        for (int i = 0; i < type->field_count(); ++i) tuple.push_back(json_of_field(message, type->field(i)));
        return tuple;
    }
    std::vector<const FieldDescriptor*> fields;
    message.GetReflection()->ListFields(message, &fields);
    if (fields.size() == 1 && is_unwritten(fields[0])) return json_of_field(message, fields[0]);
    Json object = Json::object();
    for (const FieldDescriptor* field : fields) {
        if (rule_of(field).inlined()) {
            object.update(json_of_field(message, field));
        } else {
            object[field->name()] = json_of_field(message, field);
        }
    }
    return object;
}

// Any YAML reader takes a plain word for a text, unless it is one of a few.
std::string yaml_of_text(const std::string& text) {
    static const std::set<std::string> reserved{"null", "true", "false", "yes", "no", "on", "off", "y", "n"};
    const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
    const auto is_plain = [&](char c) { return is_letter(c) || (c >= '-' && c <= '9') || c == '_'; };
    const bool is_word = !text.empty() && is_letter(text[0]) && std::ranges::all_of(text, is_plain);
    return is_word && !reserved.contains(lower_case(text)) ? text : printed(text);
}

std::string yaml_in_one_line(const Json& json) {
    if (json.is_string()) return yaml_of_text(json.get<std::string>());
    if (json.is_number_float()) return fmt::format("{}", json.get<double>());
    if (json.is_primitive()) return printed(json);
    std::vector<std::string> items;
    for (auto item = json.begin(); item != json.end(); ++item) {
        items.push_back((json.is_object() ? yaml_of_text(item.key()) + ": " : "") + yaml_in_one_line(*item));
    }
    return json.is_object() ? "{" + joined(items) + "}" : "[" + joined(items) + "]";
}

// A list or a mapping, with each item on a line of its own.
std::string yaml_in_lines(const Json& json, size_t indent) {
    constexpr size_t widest = 110;
    std::string text;
    for (auto item = json.begin(); item != json.end(); ++item) {
        const std::string head = std::string(indent, ' ') + (json.is_object() ? yaml_of_text(item.key()) + ":" : "-");
        const std::string line = head + " " + yaml_in_one_line(*item);
        if (item->is_primitive() || item->empty() || (indent > 0 && line.size() <= widest)) {
            text += line + "\n";
        } else if (json.is_array()) {
            text += head + yaml_in_lines(*item, indent + 2).substr(head.size());
        } else {
            text += (indent == 0 && !text.empty() ? "\n" : "") + head + "\n" + yaml_in_lines(*item, indent + 2);
        }
    }
    return text;
}

}  // namespace

std::string to_yaml(const pb::Scenario& scenario) {
    const Json json = json_of(scenario);
    const std::string yaml = yaml_in_lines(json, 0);
    // YAML reads a few characters in texts as something else, such as a no-break space.
    const Result<Node> read = parse_yaml(yaml, "", Lines::unnumbered);
    Loaded loaded;
    const bool is_same = read && read_tree(*read, loaded) && json_of(loaded.scenario) == json;
    return is_same ? yaml : printed(json, 2) + "\n";
}

std::string to_json(const pb::Scenario& scenario) {
    return printed(json_of(scenario), 2);
}

Node tree_of(const Message& message, const std::string& where) {
    return node_of(json_of(message), where);
}

std::string text_of(const Node& node) {
    return printed(json_of(node));
}

}  // namespace footfall::scenario
