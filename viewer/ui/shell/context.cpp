#include "viewer/ui/shell/context.hpp"

#include "viewer/document/document.hpp"
#include "viewer/gl/window.hpp"
#include "viewer/ui/viewport.hpp"

namespace footfall::ui {

void Layout::open(std::string id) {
    page = std::move(id);
    panels_hidden = false;
}

void Layout::toggle(const std::string& id) {
    open(shows(id) ? "" : id);
}

Staging Context::staging() const {
    return {actors, barriers, frame.time_s, crowd_version};
}

Pane Context::pane() const {
    return {scene_area, window.size_px(), pixels_per_unit};
}

bool Context::may_control() const {
    return connected && document.may_control();
}

}  // namespace footfall::ui
