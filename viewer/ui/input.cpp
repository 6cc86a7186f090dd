#include "viewer/ui/input.hpp"

#include <utility>

#include <GLFW/glfw3.h>

namespace footfall::ui {
namespace {

constexpr float click_slack_px = 4;

Input& input_of(GLFWwindow* window) {
    return *static_cast<Input*>(glfwGetWindowUserPointer(window));
}

}  // namespace

Input::Input(GLFWwindow* window, std::function<bool(vec2)> on_panel) : on_panel_(std::move(on_panel)) {
    dvec2 pointer{};
    glfwGetCursorPos(window, &pointer.x, &pointer.y);
    gestures_.pointer = pointer;
    glfwSetWindowUserPointer(window, this);
    glfwSetCursorPosCallback(window,
                             [](GLFWwindow* source, double x, double y) { input_of(source).move_to(vec2(x, y)); });
    glfwSetMouseButtonCallback(window, [](GLFWwindow* source, int button, int action, int modifiers) {
        action == GLFW_PRESS ? input_of(source).press(button, modifiers) : input_of(source).release();
    });
    glfwSetScrollCallback(window, [](GLFWwindow* source, double /*sideways*/, double notches) {
        Input& input = input_of(source);
        if (!input.on_panel_(input.gestures_.pointer)) input.gestures_.zoom += static_cast<float>(notches);
    });
    glfwSetKeyCallback(window, [](GLFWwindow* source, int key, int /*scancode*/, int action, int modifiers) {
        const bool is_plain = (modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_ALT | GLFW_MOD_SUPER)) == 0;
        if (action == GLFW_PRESS && is_plain) input_of(source).gestures_.keys.push_back(key);
    });
}

Gestures Input::take() {
    return std::exchange(gestures_, {.pointer = gestures_.pointer});
}

void Input::move_to(vec2 pointer) {
    if (drag_ == Drag::undecided && glm::distance(pointer, pressed_at_) > click_slack_px) drag_ = Drag::turn;
    if (drag_ == Drag::turn) gestures_.turn += pointer - gestures_.pointer;
    if (drag_ == Drag::pan) gestures_.pan += pointer - gestures_.pointer;
    gestures_.pointer = pointer;
}

void Input::press(int button, int modifiers) {
    if (on_panel_(gestures_.pointer)) return;
    pressed_at_ = gestures_.pointer;
    drag_ = button == GLFW_MOUSE_BUTTON_LEFT && (modifiers & GLFW_MOD_SHIFT) == 0 ? Drag::undecided : Drag::pan;
}

void Input::release() {
    if (std::exchange(drag_, Drag::none) == Drag::undecided) gestures_.clicks.push_back(pressed_at_);
}

}  // namespace footfall::ui
