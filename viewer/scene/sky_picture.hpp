#pragma once

#include "viewer/scene/daylight.hpp"
#include "viewer/scene/world.hpp"

namespace footfall::scene {

// The user's panorama, or null. It comes as a placed model that has that one texture and no meshes.
const model::Texture* sky_picture(const World& world);

SkyColours colours_of_sky(const model::Texture& panorama);

}  // namespace footfall::scene
