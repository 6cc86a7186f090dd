#pragma once

#include "shared/scenario/load.hpp"
#include "shared/scenario/schema.hpp"

namespace footfall::scenario {

// Fills the scenario and notes where each key was written. It checks keys and types, but not limits.
Result<> read_tree(const Node& root, Loaded& loaded);

// Gives a key of the tree a value in YAML. Returns the field that takes it, or null if the tree is malformed on the
// way.
Result<const FieldDescriptor*> apply_setting(Node& root, std::string_view key, std::string_view value,
                                             const std::string& where);

}  // namespace footfall::scenario
