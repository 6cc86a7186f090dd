#include "shared/core/interrupt.hpp"
#include "viewer/app/commands.hpp"
#include "viewer/gl/window.hpp"
#include "viewer/ui/shell/studio.hpp"

namespace footfall::app {

Result<> run_window(const Source& source, const WindowOptions& options) {
    catch_interrupts();
    const auto document = TRY(document::Document::start(source, options.kiosk));
    const auto window = TRY(gl::Window::open("Footfall", options.kiosk));
    ui::StudioOptions studio{
        .kiosk = options.kiosk, .widget_map = options.widget_map, .volume_percent = options.volume_percent};
    if (options.camera) studio.cameras = {*options.camera};
    return ui::run_studio(*window, *document, studio);
}

}  // namespace footfall::app
