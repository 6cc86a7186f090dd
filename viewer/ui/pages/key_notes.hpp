#pragma once

#include <string>

namespace footfall::ui {

// What the schema does not say about a key.
struct KeyNote {
    const char* help = "";
    double least = 0;  // A slider's ends, where the useful values are a sliver of those allowed.
    double most = 0;
    const char* unset = nullptr;  // What it is unless given, if that is not simply 0, false or the first choice.
    const char* label = nullptr;  // If its name will not do.
};

// By the names of a message and of its field. A key without a note gets a widget all the same.
KeyNote note_on(const std::string& message, const std::string& field);

}  // namespace footfall::ui
