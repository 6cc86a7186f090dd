#pragma once

#include <span>

#include "server/crowd/state.hpp"

namespace footfall::crowd {

// Gives the crowd a map of the same grid with other walls, and `other` the old one. Everybody knows of it at once.
// Whoever is now in a wall, or shut into something new with one of these footprints, is put beside it. Returns
// whether anybody was, since the bodies must then be sorted.
bool remodel(State& state, Site& other, std::span<const Box2> footprints);

}  // namespace footfall::crowd
