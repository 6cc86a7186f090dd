#pragma once

#include "shared/core/geometry.hpp"

struct GLFWwindow;

namespace footfall::ui {

class Input;

// Dear ImGui in one window, with the viewer's font and theme.
class Gui {
public:
    Gui(GLFWwindow* window, bool shows_cursor);
    ~Gui();
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;

    // Also clears the window. `zoom` enlarges the panels beyond what the display asks for.
    void begin_frame(Input& input, float zoom);
    static void end_frame();
    // In the window's own coordinates.
    [[nodiscard]] static vec2 size();
    [[nodiscard]] static float pixels_per_unit();

private:
    void follow_display(float zoom);

    GLFWwindow* window_;
    float scale_ = 0;
    float density_ = 0;
};

}  // namespace footfall::ui
