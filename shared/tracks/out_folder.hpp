#pragma once

#include <span>
#include <string>

#include "shared/core/files.hpp"

// Tells the files of an earlier result from whatever else the user keeps in its folder.
namespace footfall::tracks {

// A capture has the second from its first moment to its last, and then the first.
inline constexpr const char* manifest_name = "manifest.json";
inline constexpr const char* unfinished_name = "unfinished.json";

// Makes the folder, and checks that it can be written to.
Result<> make_out_folder(const fs::path& folder);

// Makes the folder. One that holds a result is refused without `force`, and with it loses only that result's files.
// A camera's folder belongs to the result if the result's manifest names it, or if it is one of the new `cameras`.
Result<> prepare_out_folder(const fs::path& folder, bool force, std::span<const std::string> cameras = {});

// Whether the folder's top holds any file of a result but runs.csv, which is all that captures of seeds put there.
bool holds_more_than_seeds(const fs::path& folder);

// Whether a result has a file or folder of this name at its top, so that no camera's folder may take it.
bool is_result_name(std::string_view name);
// Whether a folder of this name lies directly in a result, and takes no file's place there.
bool can_name_camera(std::string_view name);

}  // namespace footfall::tracks
