#pragma once

#include "shared/scenario/schema.hpp"

namespace footfall::scenario {

// The message as it would be written, with `where` on every node.
Node tree_of(const Message& message, const std::string& where);

// JSON on one line, which parse_yaml() reads back as the same tree.
std::string text_of(const Node& node);

}  // namespace footfall::scenario
