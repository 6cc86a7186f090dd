#pragma once

#include <map>
#include <string>
#include <vector>

#include "shared/core/files.hpp"

namespace footfall::ui {

// What the window remembers from one run to the next. Keys are like "overlays.grid".
class Settings {
public:
    // footfall/viewer.json in $XDG_CONFIG_HOME or ~/.config. Empty if there is no such folder.
    static fs::path usual_file();

    // A file that is missing or damaged counts as empty. Without one, nothing is kept.
    explicit Settings(fs::path file = {});

    [[nodiscard]] bool flag(std::string_view key, bool otherwise) const;
    [[nodiscard]] double number(std::string_view key, double otherwise) const;
    [[nodiscard]] std::string text(std::string_view key, std::string_view otherwise = {}) const;
    [[nodiscard]] std::vector<std::string> list(std::string_view key) const;

    // Cheap enough for every frame.
    void set_flag(std::string_view key, bool value);
    void set_number(std::string_view key, double value);
    void set_text(std::string_view key, std::string value);
    void set_list(std::string_view key, std::vector<std::string> values);

    // Writes the keys that have changed, and leaves those that another window wrote meanwhile.
    Result<> save();

private:
    using Values = std::map<std::string, std::vector<std::string>, std::less<>>;

    static Values read(const fs::path& file);

    fs::path file_;
    Values values_;
    Values unsaved_;
};

}  // namespace footfall::ui
