#include "viewer/gl/window.hpp"

#include <GLFW/glfw3.h>

#include "viewer/gl/driver.hpp"

namespace footfall::gl {
namespace {

constexpr ivec2 first_size{1280, 720};

std::string last_glfw_error() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "no reason given";
}

GLFWwindow* create_window(const std::string& title, bool full_screen) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    GLFWmonitor* monitor = full_screen ? glfwGetPrimaryMonitor() : nullptr;
    const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
    const ivec2 size = mode != nullptr ? ivec2(mode->width, mode->height) : first_size;
    return glfwCreateWindow(size.x, size.y, title.c_str(), monitor, nullptr);
}

}  // namespace

Result<std::unique_ptr<Window>> Window::open(const std::string& title, bool full_screen) {
    if (glfwInit() == GLFW_FALSE) {
        return failure("there is no display to open a window on ({}); 'footfall-viewer capture' films without one",
                       last_glfw_error());
    }
    auto window = std::make_unique<Window>(create_window(title, full_screen));
    if (window->handle_ == nullptr) return no_opengl(fmt::format("the display offers none ({})", last_glfw_error()));
    glfwMakeContextCurrent(window->handle_);
    TRY(load_driver(glfwGetProcAddress));
    glfwSwapInterval(1);
    glfwSetWindowSizeLimits(window->handle_, 320, 240, GLFW_DONT_CARE, GLFW_DONT_CARE);
    if (full_screen) glfwSetInputMode(window->handle_, GLFW_CURSOR, GLFW_CURSOR_HIDDEN);
    return window;
}

Window::~Window() {
    glfwTerminate();
}

ivec2 Window::size_px() const {
    ivec2 size{};
    glfwGetFramebufferSize(handle_, &size.x, &size.y);
    return size;
}

}  // namespace footfall::gl
