#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shared/core/files.hpp"
#include "shared/model/model.hpp"

namespace footfall::import {

enum class Axis : uint8_t { x, y, z };

struct Request {
    fs::path file;
    bool as_character = false;  // Stands it up, turns it to face +X and fills Model::character.
    bool with_textures = true;
    std::optional<float> metres_per_unit;  // Both override what the file says.
    std::optional<Axis> up;
    std::optional<float> time_limit_s;  // By default a minute, and more for a large file.
};

struct Imported {
    model::Model model;
    std::vector<std::string> warnings;
};

// Imports in a child process with limits on time and memory, so that a crash in Assimp is only an error.
Result<Imported> import_model(const Request& request);

// That child is this same program, so main() must call this first. In the child it does the work and exits.
void work_if_child(int argc, char** argv);

}  // namespace footfall::import
