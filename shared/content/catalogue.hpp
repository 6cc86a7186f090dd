#pragma once

#include <string>
#include <vector>

namespace footfall::content {

// All that built_in_prop() takes, in alphabetical order.
std::vector<std::string> built_in_prop_names();

}  // namespace footfall::content
