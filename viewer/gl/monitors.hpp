#pragma once

#include <span>
#include <string>

#include "shared/core/geometry.hpp"
#include "shared/core/result.hpp"

struct GLFWmonitor;

namespace footfall::gl {

struct Monitor {
    GLFWmonitor* handle = nullptr;
    std::string name;
    ivec2 corner{};  // On the desktop.
    ivec2 size{};
};

// The primary one first, and then the others from left to right. GLFW must have been started.
std::vector<Monitor> list_monitors();
// By its name, or its number from 1. The error lists them.
Result<Monitor> choose_monitor(std::span<const Monitor> monitors, std::string_view wanted);
// The one that shows this point of the desktop, or else the primary. Null if there is none.
GLFWmonitor* monitor_at(ivec2 point);

}  // namespace footfall::gl
