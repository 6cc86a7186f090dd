#pragma once

#include <string_view>

namespace footfall {

std::string_view version();

}  // namespace footfall
