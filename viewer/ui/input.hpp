#pragma once

#include <bitset>
#include <deque>
#include <filesystem>
#include <optional>
#include <vector>

#include "shared/core/geometry.hpp"

struct GLFWwindow;

namespace footfall::ui {

// A key with its modifiers, both in GLFW's codes. Letters are those on the keyboard's caps, whatever its layout.
struct Chord {
    int key = 0;  // 0 for none.
    int modifiers = 0;

    bool operator==(const Chord&) const = default;
};

// What the user did to the scene since the last frame: nothing here was meant for a panel or a text field. Positions
// are in the window's own coordinates. Whoever uses something up clears it, so that later features leave it alone.
struct Gestures {
    vec2 pointer{};
    bool over_scene = false;  // The pointer is on the scene, or a drag that began there goes on.
    vec2 motion{};            // Of the pointer, wherever it is and whatever is held.
    vec2 turn{};              // Dragged with the left button.
    vec2 pan{};               // Dragged with another, or with Shift.
    float zoom = 0;
    std::optional<vec2> press;  // Where the left button went down.
    bool left_down = false;     // It went down on the scene, and still is.
    bool right_down = false;
    std::vector<vec2> clicks;   // It came up again without a drag.
    bool double_click = false;  // The click was the second of two.
    std::vector<Chord> keys;
    std::bitset<512> held;  // By the key's position, as GLFW has it, so that WASD works with any layout.
    int modifiers = 0;
    std::vector<std::filesystem::path> dropped;  // Anywhere on the window.
};

// Queues every event and deals them out, to Dear ImGui and to the scene, no faster than frames can tell them apart.
// So nothing is lost or misplaced when frames are slow.
class Input {
public:
    explicit Input(GLFWwindow* window);
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;

    // Just before ImGui::NewFrame().
    void feed_panels();
    // After it.
    Gestures take(const Box2& scene_area);

    [[nodiscard]] bool has_backlog() const { return !queue_.empty() || !dropped_.empty(); }
    // Whether the last frame had any event at all.
    [[nodiscard]] bool was_stirred() const { return !dealt_.empty(); }

private:
    struct Event {
        enum class Kind : uint8_t { move, leave, button, wheel, key, letter };

        Kind kind = Kind::move;
        vec2 amount{};   // The pointer's position, or the wheel's notches.
        int code = 0;    // A button, a key's position, or a code point.
        int cap = 0;     // The key as its cap names it.
        int action = 0;  // GLFW_PRESS, GLFW_REPEAT or GLFW_RELEASE.
        int modifiers = 0;
        double time_s = 0;
    };
    enum class Drag : uint8_t { none, undecided, turn, pan };

    static void listen_to(GLFWwindow* window);
    void deal();
    void feed_panels(const Event& event);
    void move_to(vec2 pointer, Gestures& gestures);
    void press(const Event& event, Gestures& gestures);
    void release(const Event& event, Gestures& gestures);

    GLFWwindow* window_;
    std::deque<Event> queue_;
    std::vector<Event> dealt_;
    std::vector<std::filesystem::path> dropped_;
    vec2 panel_pointer_{};
    std::bitset<8> buttons_;
    std::bitset<512> held_;
    int modifiers_ = 0;
    double pressed_s_ = -1;

    vec2 pointer_{};
    Drag drag_ = Drag::none;
    int drag_button_ = 0;
    vec2 pressed_at_{};
    vec2 clicked_at_{};
    double clicked_s_ = -1;
};

}  // namespace footfall::ui
