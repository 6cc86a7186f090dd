// Tells the files of an earlier result from whatever else the user keeps in its folder.

#include <array>
#include <cerrno>

#include <unistd.h>

#include "shared/tracks/result_files.hpp"

namespace footfall::tracks {
namespace {

using Paths = std::vector<fs::path>;

constexpr std::array top_files = {"trajectories.txt", "crossings.csv", "counts.csv", "summary.json",  "people.csv",
                                  "density.png",      "manifest.json", "runs.csv",   "remaining.csv", "remaining.png"};
constexpr std::array camera_files = {"video.mp4", "calibration.json", "seqinfo.ini",
                                     "gt/gt.txt", "coco.json",        "yolo/data.yaml"};
// These hold one file for each frame, named by its number.
constexpr std::array frame_folders = {"img1", "instances", "depth", "yolo/images", "yolo/labels"};

bool is_there(const fs::path& path) {
    std::error_code ignored;
    return fs::exists(fs::symlink_status(path, ignored));
}

bool is_own_folder(const fs::path& path) {
    std::error_code ignored;
    return fs::is_directory(fs::symlink_status(path, ignored));
}

bool is_number(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_seed_name(std::string_view name) {
    return name.starts_with("seed-") && is_number(name.substr(5));
}

bool is_frame_name(std::string_view name) {
    if (name.ends_with(".partial")) name.remove_suffix(8);
    const bool known_ending = name.ends_with(".jpg") || name.ends_with(".png") || name.ends_with(".txt");
    return known_ending && name.size() >= 10 && is_number(name.substr(0, name.size() - 4));
}

Paths entries_of(const fs::path& folder) {
    Paths entries;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
        entries.push_back(entry->path());
    }
    return entries;
}

// What is found of a result: files, and folders to remove afterwards if that leaves them empty, innermost first.
struct Found {
    Paths files;
    Paths folders;

    void add_file(const fs::path& file) {
        for (const fs::path& path : {file, fs::path(file.string() + ".partial")}) {
            if (is_there(path) && !is_own_folder(path)) files.push_back(path);
        }
    }
};

void find_camera_files(const fs::path& camera, Found& found) {
    for (const char* name : camera_files) {
        if (is_own_folder((camera / name).parent_path())) found.add_file(camera / name);
    }
    for (const char* name : frame_folders) {
        if (!is_own_folder(camera / name) || !is_own_folder((camera / name).parent_path())) continue;
        for (const fs::path& file : entries_of(camera / name)) {
            if (is_frame_name(file.filename().string()) && !is_own_folder(file)) found.files.push_back(file);
        }
        found.folders.push_back(camera / name);
    }
    found.folders.insert(found.folders.end(), {camera / "gt", camera / "yolo", camera});
}

std::string as_json_text(std::string_view name) {
    std::string text = "\"";
    for (const char letter : name) text += letter == '"' ? "\\\"" : std::string(1, letter);
    return text + '"';
}

// A manifest names its cameras, which spares a copy that the user made of one. A capture that was cut short has none.
bool is_camera_folder(const fs::path& folder, const std::string& manifest) {
    const bool calibrated = is_there(folder / "calibration.json");
    const bool filmed = is_there(folder / "video.mp4");
    if (!manifest.empty()) {
        return (calibrated || filmed) && manifest.find(as_json_text(folder.filename().string())) != std::string::npos;
    }
    const fs::path top = folder.parent_path();
    if (is_there(top / "summary.json")) return false;
    if (!is_there(top / "trajectories.txt")) return calibrated && filmed;
    return calibrated || (filmed && is_there(folder / "gt/gt.txt"));
}

void find_result(const fs::path& folder, Found& found, bool with_seeds) {
    const std::string manifest = read_bytes(folder / "manifest.json").value_or("");
    // The manifest goes first, so that a removal cut short never leaves a result that claims to be complete.
    found.add_file(folder / "manifest.json");
    for (const fs::path& entry : entries_of(folder)) {
        if (!is_own_folder(entry)) continue;
        if (with_seeds && is_seed_name(entry.filename().string())) {
            find_result(entry, found, false);
            found.folders.push_back(entry);
        } else if (is_camera_folder(entry, manifest)) {
            find_camera_files(entry, found);
        }
    }
    for (const char* name : top_files) found.add_file(folder / name);
}

}  // namespace

bool is_result_name(std::string_view name) {
    return is_seed_name(name) || std::ranges::find(top_files, name) != top_files.end();
}

Result<> prepare_out_folder(const fs::path& folder, bool force) {
    if (folder.empty()) return bad_input("--out is empty; name a folder for the result");
    std::error_code error;
    fs::create_directories(folder, error);
    if (!error && access(folder.c_str(), W_OK | X_OK) != 0) error.assign(errno, std::generic_category());
    if (error)
        return bad_input("cannot write to the folder {}: {}; choose another --out", folder.string(), error.message());

    Found found;
    find_result(folder, found, true);
    if (found.files.empty()) return {};
    if (!force) {
        return bad_input("{} already holds a result ({}); add --force to replace it, or choose another --out",
                         folder.string(), found.files.front().lexically_relative(folder).string());
    }
    for (const fs::path& file : found.files) {
        fs::remove(file, error);
        if (error) return failure("cannot remove {}: {}", file.string(), error.message());
    }
    for (const fs::path& emptied : found.folders) rmdir(emptied.c_str());
    return {};
}

}  // namespace footfall::tracks
