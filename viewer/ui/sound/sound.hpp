#pragma once

#include "viewer/ui/shell/feature.hpp"

namespace footfall::ui {

class Settings;

// From 0 to 100. It ends muting.
void choose_volume(Settings& settings, double percent);

// Plays what the window's camera would hear, and has the Sound page.
std::unique_ptr<Feature> make_sound(Context& context);

}  // namespace footfall::ui
