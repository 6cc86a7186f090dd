#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "viewer/ui/kit/settings.hpp"

namespace footfall::ui {

struct FileRequest {
    std::string title;
    std::vector<std::string> extensions;  // Like ".yaml". A file to save gets the first, unless it has one of them.
    bool save = false;                    // It asks before an existing file is chosen.
    fs::path suggestion;                  // A name, or a whole path to start at.
    std::function<void(const fs::path&)> on_choice;
    // In place of extensions: which files are listed, and that in words.
    std::function<bool(const fs::path&)> lists;
    std::string note;
};

// A dialog that chooses one file. It starts in the folder of the last choice.
class FileBrowser {
public:
    explicit FileBrowser(Settings& settings) : settings_(settings) {}

    void open(FileRequest request);
    [[nodiscard]] bool is_open() const { return request_.has_value(); }
    void draw();

private:
    struct Entry {
        std::string name;
        bool is_folder = false;
        uintmax_t bytes = 0;
    };

    void go_to(const fs::path& folder);
    void show_path();
    void show_shortcuts();
    void show_entries();
    void show_foot();
    void accept();

    Settings& settings_;
    std::optional<FileRequest> request_;
    fs::path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string problem_;
    std::optional<fs::path> to_replace_;
    std::optional<fs::path> chosen_;
    bool shows_all_ = false;
    bool wants_focus_ = false;
    bool swallows_click_ = false;  // The second half of a double click, on what the first has brought up.
};

// Whether its name ends in one of these, in any letter case.
bool has_extension(const fs::path& file, const std::vector<std::string>& extensions);

}  // namespace footfall::ui
