#pragma once

#include <string>

#include "server/checkpoint/archive.hpp"
#include "server/crowd/state.hpp"

// A crowd in a checkpoint. `run` sets the keys of its parts apart from those of every other crowd.
namespace cereal {

FOOTFALL_STORED(footfall::nav::Barrier, line, solid)

}  // namespace cereal

namespace footfall::world {

void store_terrain(const crowd::State& state, const std::string& run, checkpoint::Out& out);
nav::Terrain restore_terrain(checkpoint::In& in);

void store_crowd(const crowd::State& state, const std::string& run, checkpoint::Out& out);
// Into a new state on the restored terrain.
void restore_crowd(checkpoint::In& in, crowd::State& state);

}  // namespace footfall::world
