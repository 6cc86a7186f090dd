#pragma once

#include <optional>

#include "shared/import/figure/rig.hpp"
#include "shared/import/samples.hpp"

namespace footfall::import {

enum class Role : uint8_t { walk, idle, run };

// Cuts one clean loop out of a humanoid's take of any length: two steps, or a spell of standing. The loop is upright,
// faces +X and stays over the origin, and only the hips carry it there; its height over the floor is left as it comes.
// There is none if a walk or a run is wanted and the legs do not take turns.
// `axes` is what node 0 was when the clip was read, and `up` replaces what is measured.
std::optional<Loop> cut_loop(const Rig& rig, model::Clip take, Role role, const model::Transform& axes,
                             std::optional<vec3> up);

}  // namespace footfall::import
