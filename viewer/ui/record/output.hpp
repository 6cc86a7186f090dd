#pragma once

#include <ctime>

#include "shared/core/geometry.hpp"
#include "viewer/ui/kit/settings.hpp"

// Where screenshots and videos go, and in what shape.
namespace footfall::ui {

inline constexpr std::string_view folder_setting = "record.folder";

// The user's choice, in which ~ is their home, or else Videos/Footfall there.
fs::path output_folder(const Settings& settings);
// "plaza-2026-05-01-140305". Whatever the title holds, this is one harmless name.
std::string output_stem(std::string_view title, std::time_t when);
// With even sides, as H.264 needs them. Without a `height`, it keeps the shape's.
ivec2 video_size(ivec2 shape, std::optional<int> height);

}  // namespace footfall::ui
