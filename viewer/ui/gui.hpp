#pragma once

#include <string>

#include "shared/core/geometry.hpp"

struct GLFWwindow;

namespace footfall::ui {

namespace colours {
inline constexpr vec4 backdrop{0.075F, 0.085F, 0.10F, 1};
inline constexpr vec4 accent{0.20F, 0.50F, 0.62F, 1};
inline constexpr vec4 marker{1, 0.78F, 0.25F, 1};
inline constexpr vec4 refusal{0.60F, 0.19F, 0.17F, 1};
}  // namespace colours

// Dear ImGui in one window, with the viewer's font and theme.
class Gui {
public:
    explicit Gui(GLFWwindow* window, bool shows_cursor);
    ~Gui();
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;

    // Also clears the window.
    static void begin_frame();
    static void end_frame();
    [[nodiscard]] static float pixels_per_unit();
    [[nodiscard]] static bool is_typing();
};

// A line of text over the scene. `height` runs from 0 at the top of the window to 1 at the bottom.
void show_banner(const char* id, const std::string& text, float height, vec4 colour);

}  // namespace footfall::ui
