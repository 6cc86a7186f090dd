#pragma once

#include "viewer/ui/shell/context.hpp"

// The edits that add one of the user's sounds, and say where it plays.
namespace footfall::ui {

// The actions "sound.add" and "sound.add_music".
void add_sound_actions(Context& context);
// A row that makes the selected sound music, puts it at a place, or lets something carry it.
void show_sound_placing(Context& context);

}  // namespace footfall::ui
