#pragma once

#include <functional>
#include <vector>

#include "shared/core/geometry.hpp"

struct GLFWwindow;

namespace footfall::ui {

// What the user did to the scene since the last frame. Positions are in the window's own coordinates.
struct Gestures {
    vec2 pointer{};
    vec2 turn{};  // Dragged with the left button.
    vec2 pan{};   // Dragged with another, or with Shift.
    float zoom = 0;
    std::vector<vec2> clicks;
    std::vector<int> keys;  // GLFW's codes.
};

// Follows every event, not just the state at each frame, so that nothing is lost or misplaced when frames are slow.
// It must be made before the Gui, which passes the events on.
class Input {
public:
    // `on_panel` says whether a position is the panels' business.
    Input(GLFWwindow* window, std::function<bool(vec2)> on_panel);
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;

    Gestures take();

private:
    enum class Drag : uint8_t { none, undecided, turn, pan };

    void move_to(vec2 pointer);
    void press(int button, int modifiers);
    void release();

    std::function<bool(vec2)> on_panel_;
    Gestures gestures_;
    Drag drag_ = Drag::none;
    vec2 pressed_at_{};
};

}  // namespace footfall::ui
