#pragma once

#include <string>
#include <vector>

#include "server/nav/terrain.hpp"
#include "shared/model/model.hpp"

namespace footfall::scenario {
struct Loaded;
}

namespace footfall::world {

// A run that nobody watches needs no textures, characters or walls to look at.
enum class Audience : uint8_t { none, viewers };

// One model, and everywhere that it stands.
struct Piece {
    model::Model model;
    std::vector<glm::mat4> placements;
};

// A scenario's `world`: what there is to see, and what there is to walk on.
struct Stage {
    dvec2 origin{};  // In the user's coordinates. All else is relative to it.
    nav::Terrain terrain;
    std::vector<Piece> pieces;
    std::vector<std::string> warnings;
};

Result<Stage> build_stage(const scenario::Loaded& loaded, Audience audience);

}  // namespace footfall::world
