#include "viewer/render/frame.hpp"

namespace footfall::render {

std::vector<gl::Option> inspection_options(const Frame& frame) {
    const scene::Inspect inspect = frame.look.visibility.inspect;
    return {{"INSPECT_DIFFUSE", inspect == scene::Inspect::diffuse},
            {"INSPECT_SPECULAR", inspect == scene::Inspect::specular}};
}

std::vector<gl::Option> shading_options(const Frame& frame) {
    const Settings& settings = frame.settings;
    const bool sun = frame.daylight.has_direct();
    std::vector<gl::Option> options = inspection_options(frame);
    options.insert(options.end(),
                   {{"SUN", sun},
                    {"SHADOWS", sun && settings.shadow_cascades > 0 ? 1 + static_cast<int>(settings.shadow_filter) : 0},
                    {"SKY_GRID", settings.sky_occlusion},
                    {"LAMP_GRID", frame.has_lamp_grid}});
    return options;
}

}  // namespace footfall::render
