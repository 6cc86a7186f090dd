#pragma once

#include "shared/scenario/load.hpp"
#include "shared/scenario/tree.hpp"

namespace footfall::scenario {

// Fills the scenario and notes where each key was written. It checks keys and types, but not limits.
Result<> read_tree(const Node& root, Loaded& loaded);

// Applies one path.to.key=value to the tree.
Result<> apply_override(Node& root, const std::string& assignment);

}  // namespace footfall::scenario
