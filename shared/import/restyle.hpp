#pragma once

#include <span>

#include "shared/import/import.hpp"

// A user's `hide` and `textures`, for a model that is already made.
namespace footfall::import {

// Does to a built-in model what a Request does to a file's.
Result<> restyle(model::Model& model, std::span<const std::string> hidden, std::span<const Images> images);

// In any letter case, and with `*` for any text.
bool name_fits(const std::string& pattern, const std::string& name);
// The pattern that fits just this name, whatever signs are in it.
std::string pattern_for(std::string_view name);

struct Part {
    std::string name;
    size_t triangles = 0;  // That hiding it takes away.
};
// For each mesh that shows, the name that hides it and the least else. They are in the order of their names.
std::vector<Part> parts_of(const model::Model& model);

}  // namespace footfall::import
