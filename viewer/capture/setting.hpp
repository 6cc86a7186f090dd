#pragma once

#include "viewer/scene/world.hpp"

namespace footfall::capture {

// What a frame's people are among, and are drawn with.
struct Setting {
    std::shared_ptr<const scene::World> world;
    const scene::Cast* cast = nullptr;
    scene::Barriers barriers;
};

}  // namespace footfall::capture
