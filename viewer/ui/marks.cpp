#include "viewer/ui/marks.hpp"

#include <imgui.h>

#include "viewer/ui/gui.hpp"

namespace footfall::ui {

// In pieces, because a lens may bend it and a part may lie behind the camera.
void mark_line(const Viewport& viewport, vec3 from, vec3 to) {
    const int pieces = static_cast<int>(std::clamp(glm::distance(from, to) * 2, 1.0F, 64.0F));
    const ImU32 colour = ImGui::GetColorU32({colours::marker.r, colours::marker.g, colours::marker.b, 1});
    std::optional<vec2> last = viewport.position_of(from);
    for (int piece = 1; piece <= pieces; ++piece) {
        const float share = static_cast<float>(piece) / static_cast<float>(pieces);
        const std::optional<vec2> next = viewport.position_of(glm::mix(from, to, share));
        if (last && next) ImGui::GetBackgroundDrawList()->AddLine({last->x, last->y}, {next->x, next->y}, colour, 2.5F);
        last = next;
    }
}

void mark_shape(const Viewport& viewport, const Shape& shape, float z) {
    const std::vector<vec2> corners = shape.outline();
    for (size_t i = 0; i < corners.size(); ++i) {
        mark_line(viewport, vec3(corners[i], z), vec3(corners[(i + 1) % corners.size()], z));
    }
}

}  // namespace footfall::ui
