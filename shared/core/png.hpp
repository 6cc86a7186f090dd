#pragma once

#include <string_view>

namespace footfall {

// Whether it is a PNG file with a chunk that reaches beyond its end. stb_image would first make room for all of that.
bool is_cut_off_png(std::string_view bytes);

}  // namespace footfall
