#pragma once

#include <string>
#include <vector>

#include "server/world/furniture.hpp"

namespace footfall::world {

// A scenario's `world`: what there is to see, and what there is to walk on.
struct Stage {
    assets::Library library;
    Furniture furniture;
    dvec2 origin{};  // In the user's coordinates. All else is relative to it.
    nav::Terrain terrain;
    std::vector<std::string> warnings;
};

// It reads the scenario's files.
Result<Stage> build_stage(const scenario::Loaded& loaded, Audience audience);
// It reads none, and reuses what the furniture has.
Result<Stage> build_stage(const scenario::Loaded& loaded, assets::Library library, Furniture furniture);

}  // namespace footfall::world
