#pragma once

#include <string>

#include "shared/core/geometry.hpp"

// What the panels are made of. Names come from the scenario, so they never serve as format strings or as ImGui's
// labels, where ## has a meaning.
namespace footfall::ui {

void text(const std::string& words);
void quiet_text(const std::string& words);
void text_at_right(const std::string& words);
void heading(const char* title);
// For the item before.
void tip(const char* words);

// Shortened with dots until it fits.
std::string fitted(std::string words, float width);
// The width of each of `count` things that share the rest of the line.
float share_of_line(float count);
// A button that stays lit while it is the chosen one.
bool choice(int id, const std::string& label, bool chosen, float width);
// A label, after which one widget fills the line. Returns whether the pointer is on the label.
bool begin_row(const std::string& label, bool stands_out = true);
// The same after a label of one's own.
void move_to_widget();

// Of the ImGui window that is being filled.
Box2 window_area();

}  // namespace footfall::ui
