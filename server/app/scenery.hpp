#pragma once

#include "proto/wire.pb.h"
#include "server/world/simulation.hpp"
#include "shared/model/store.hpp"

// What viewers are told stands in the world.
namespace footfall::app {

// The ground, props and walls, the sky, and the sounds' files.
Result<pb::Scenery> scenery_of(const world::Simulation& simulation);

// The few models that closed doors and obstacles are made of.
class BarrierModels {
public:
    BarrierModels();

    void list(const world::Simulation& simulation, pb::Groups& groups) const;
    [[nodiscard]] assets::Bytes bytes_of(const std::string& hash) const { return store_.find(hash); }

private:
    model::Store store_;
    std::vector<std::string> hashes_;  // By part.
};

}  // namespace footfall::app
