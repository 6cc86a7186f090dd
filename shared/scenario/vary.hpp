#pragma once

#include <functional>

#include "shared/scenario/load.hpp"
#include "shared/scenario/tree.hpp"

namespace footfall::scenario {

// Reads and checks a tree.
using TreeReader = std::function<Result<Loaded>(const Node&)>;

// Takes out of `vary.set` the keys for which this holds.
void stop_varying(Node& root, const std::function<bool(const std::string&)>& is_fixed);

// Tries both ends of every range and every choice, so that a mistake shows before some seed finds it.
Result<> check_variations(const Node& root, const TreeReader& read);

// Puts the seed's values into the tree, and returns them.
Result<std::vector<pb::Setting>> draw_variation(Node& root, uint64_t seed);

}  // namespace footfall::scenario
