#pragma once

#include "viewer/ui/preview/turntable.hpp"

// What is drawn over the turntable's picture.
namespace footfall::ui::preview {

// Through the flesh. The joint by the pointer shows its name.
void draw_skeleton(const Turntable& turntable, const Puppet& puppet, const glm::mat4& placement,
                   std::optional<vec2> pointer);
// Beside the plinth, in the scene's metres, each of which is `per_metre` long on the turntable.
void draw_ruler(const Turntable& turntable, float height_m, float per_metre);

}  // namespace footfall::ui::preview
