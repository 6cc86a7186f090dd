#include "shared/tracks/out_folder.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <vector>

#include <nlohmann/json.hpp>
#include <unistd.h>

namespace footfall::tracks {
namespace {

using Paths = std::vector<fs::path>;

// The one that lists an unfinished capture's cameras is last, so that a removal cut short can be repeated.
constexpr std::array top_files = {"trajectories.txt", "crossings.csv", "counts.csv",  "summary.json",
                                  "people.csv",       "density.png",   manifest_name, "runs.csv",
                                  "remaining.csv",    "remaining.png", "poses.csv",   unfinished_name};
constexpr std::array camera_files = {"progress.txt",   "video.mp4", "preview.mp4", "calibration.json",
                                     "seqinfo.ini",    "gt/gt.txt", "gt/mots.txt", "coco.json",
                                     "yolo/data.yaml", "heads.csv", "in_view.csv", "counters.json"};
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

std::string_view without_partial(std::string_view name) {
    return name.ends_with(".partial") ? name.substr(0, name.size() - 8) : name;
}

bool is_frame_name(std::string_view name) {
    name = without_partial(name);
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

// Those that a capture says it wrote, which spares a copy that the user made of one.
std::vector<std::string> listed_cameras(const fs::path& folder) {
    std::vector<std::string> names;
    for (const char* file : {manifest_name, unfinished_name}) {
        auto manifest = nlohmann::json::parse(read_bytes(folder / file).value_or(""), nullptr, false);
        if (!manifest.is_object()) continue;
        for (nlohmann::json& camera : manifest["cameras"]) {
            if (camera.is_object() && camera["name"].is_string()) names.push_back(camera["name"].get<std::string>());
        }
    }
    return names;
}

void find_result(const fs::path& folder, std::span<const std::string> new_cameras, Found& found, bool with_seeds) {
    std::vector<std::string> cameras = listed_cameras(folder);
    cameras.insert(cameras.end(), new_cameras.begin(), new_cameras.end());
    // The manifest goes first, so that a removal cut short never leaves a result that claims to be complete.
    found.add_file(folder / manifest_name);
    for (const fs::path& entry : entries_of(folder)) {
        if (!is_own_folder(entry)) continue;
        const std::string name = entry.filename().string();
        if (with_seeds && is_seed_name(name)) {
            find_result(entry, {}, found, false);
            found.folders.push_back(entry);
        } else if (std::ranges::count(cameras, name) > 0) {
            find_camera_files(entry, found);
        }
    }
    for (const char* name : top_files) found.add_file(folder / name);
}

// Nothing is removed through a link, so a result that lies behind one could only be written over.
Result<> refuse_linked_result(const fs::path& camera) {
    std::error_code error;
    const fs::path real = fs::canonical(camera, error);
    if (error || is_own_folder(camera)) return {};
    Found found;
    find_camera_files(real, found);
    if (found.files.empty()) return {};
    return bad_input("{} is a link to a folder that holds a result; remove the link, or choose another --out",
                     camera.string());
}

}  // namespace

bool is_result_name(std::string_view name) {
    return is_seed_name(name) || std::ranges::find(top_files, without_partial(name)) != top_files.end();
}

bool can_name_camera(std::string_view name) {
    const auto is_unsafe = [](unsigned char letter) { return letter < ' ' || letter == '/' || letter == '\\'; };
    return !name.empty() && !name.starts_with('.') && std::ranges::none_of(name, is_unsafe) && !is_result_name(name);
}

bool holds_more_than_seeds(const fs::path& folder) {
    return std::ranges::any_of(top_files,
                               [&](std::string_view name) { return name != "runs.csv" && is_there(folder / name); });
}

Result<> make_out_folder(const fs::path& folder) {
    if (folder.empty()) return bad_input("--out is empty; name a folder for the result");
    std::error_code error;
    fs::create_directories(folder, error);
    if (!error && access(folder.c_str(), W_OK | X_OK) != 0) error.assign(errno, std::generic_category());
    if (error)
        return bad_input("cannot write to the folder {}: {}; choose another --out", folder.string(), error.message());
    return {};
}

Result<> prepare_out_folder(const fs::path& folder, bool force, std::span<const std::string> cameras) {
    TRY(make_out_folder(folder));
    for (const std::string& camera : cameras) TRY(refuse_linked_result(folder / camera));
    Found found;
    find_result(folder, cameras, found, true);
    if (found.files.empty()) return {};
    if (!force) {
        return bad_input("{} already holds a result ({}); add --force to replace it, or choose another --out",
                         folder.string(), found.files.front().lexically_relative(folder).string());
    }
    std::error_code error;
    for (const fs::path& file : found.files) {
        fs::remove(file, error);
        if (error) return failure("cannot remove {}: {}", file.string(), error.message());
    }
    for (const fs::path& emptied : found.folders) rmdir(emptied.c_str());
    return {};
}

}  // namespace footfall::tracks
