#include "viewer/gl/monitors.hpp"

#include <GLFW/glfw3.h>

#include "shared/core/text.hpp"

namespace footfall::gl {

std::vector<Monitor> list_monitors() {
    int count = 0;
    GLFWmonitor** handles = glfwGetMonitors(&count);
    std::vector<Monitor> monitors;
    for (GLFWmonitor* handle : std::span(handles, count)) {
        const GLFWvidmode* mode = glfwGetVideoMode(handle);
        const char* name = glfwGetMonitorName(handle);
        if (mode == nullptr || name == nullptr) continue;
        Monitor& monitor = monitors.emplace_back(Monitor{handle, name, {}, {mode->width, mode->height}});
        glfwGetMonitorPos(handle, &monitor.corner.x, &monitor.corner.y);
    }
    std::ranges::stable_sort(monitors, {}, [primary = glfwGetPrimaryMonitor()](const Monitor& each) {
        return std::tuple(each.handle != primary, each.corner.x, each.corner.y);
    });
    return monitors;
}

Result<Monitor> choose_monitor(std::span<const Monitor> monitors, std::string_view wanted) {
    std::vector<std::string> known;
    for (const Monitor& monitor : monitors) {
        const std::string number = std::to_string(known.size() + 1);
        if (wanted == number || lower_case(wanted) == lower_case(monitor.name)) return monitor;
        known.push_back(fmt::format("{} ({}, {}x{})", number, monitor.name, monitor.size.x, monitor.size.y));
    }
    return bad_input("--monitor: there is no monitor '{}'; {}", wanted,
                     known.empty() ? "the display has none" : "give the number or the name of " + joined(known));
}

GLFWmonitor* monitor_at(ivec2 point) {
    for (const Monitor& monitor : list_monitors()) {
        if (glm::clamp(point, monitor.corner, monitor.corner + monitor.size - 1) == point) return monitor.handle;
    }
    return glfwGetPrimaryMonitor();
}

}  // namespace footfall::gl
