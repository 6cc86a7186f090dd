#include "shared/core/interrupt.hpp"
#include "viewer/app/commands.hpp"
#include "viewer/gl/window.hpp"
#include "viewer/ui/shell/studio.hpp"

namespace footfall::app {

Result<> run_window(const Source& source, const WindowOptions& options) {
    catch_interrupts();
    const auto document = TRY(document::Document::start(source, options.kiosk));
    const auto window =
        TRY(gl::Window::open("Footfall", options.kiosk ? options.monitor.value_or("1") : options.monitor));
    return ui::run_studio(*window, *document,
                          {options.cameras, options.kiosk, options.widget_map, options.volume_percent});
}

}  // namespace footfall::app
