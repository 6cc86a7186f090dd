#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shared/core/files.hpp"

namespace footfall::gl {
class Window;
}
namespace footfall::document {
class Document;
}

namespace footfall::ui {

struct StudioOptions {
    std::vector<std::string> cameras;
    bool kiosk = false;
    fs::path widget_map;  // Kept up to date, if it is given.
    std::optional<double> volume_percent;
};

// The window's frame loop, until it is closed.
Result<> run_studio(gl::Window& window, document::Document& document, const StudioOptions& options);

}  // namespace footfall::ui
