#pragma once

#include "shared/scenario/schema.hpp"

namespace footfall::pb {
class Scenario;
}

namespace footfall::scenario {

// The message as it would be written, with `where` on every node.
Node tree_of(const Message& message, const std::string& where);

// YAML for people to read, which load() reads back as the same scenario.
std::string to_yaml(const pb::Scenario& scenario);

// JSON on one line, which parse_yaml() reads back as the same tree.
std::string text_of(const Node& node);

}  // namespace footfall::scenario
