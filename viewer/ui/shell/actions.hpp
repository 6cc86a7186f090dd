#pragma once

#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "viewer/ui/input.hpp"
#include "viewer/ui/kit/icons.hpp"

namespace footfall::ui {

// Something that the user can ask for. Menus, buttons, tooltips, keys and the help are all made from these.
struct Action {
    enum class Place : uint8_t { menu_only, tool_strip, bar };

    std::string id;  // "file.save". Its button has this name in the widget map, and its menu entry "menu/file.save".
    std::string label;
    std::string tip;
    std::string menu;  // File, Edit, Scene, Crowd, View, Camera or Help. Without one it is in no menu and no help.
    Icon icon;
    Chord key;
    std::function<void()> run;
    std::function<bool()> enabled;  // Always, unless given.
    std::function<bool()> checked;  // For a switch or a mode.
    Place place = Place::menu_only;
    bool begins_section = false;  // A line stands before it.
    bool needs_world = true;
    bool in_kiosk = false;  // Whether its key works there.
    Chord other_key;
    std::string caption;  // Under its icon in the tool strip: one word. The label's last, unless given.
};

class Actions {
public:
    // A line of the help for something that is no action, such as a drag.
    struct Explanation {
        std::string section;  // A menu's name, or another heading.
        std::string keys;
        std::string meaning;
    };

    void add(Action action);
    void explain(std::string section, std::string keys, std::string meaning);

    // Null if there is none.
    [[nodiscard]] const Action* find(std::string_view id) const;
    [[nodiscard]] bool is_enabled(const Action& action) const;
    [[nodiscard]] bool is_checked(const Action& action) const;
    // Does nothing if it is unknown or disabled.
    void run(std::string_view id) const;
    // Runs the first enabled action of each key, and takes those keys out.
    void obey(std::vector<Chord>& keys, bool kiosk) const;

    [[nodiscard]] const std::deque<Action>& all() const { return actions_; }
    [[nodiscard]] const std::vector<Explanation>& explanations() const { return explanations_; }

    // These draw an action that is known, and run it when it is clicked.
    void icon_button(std::string_view id) const;
    void button(std::string_view id, float width = 0, std::string_view prefix = {}) const;  // Of its widget's name.
    void menu_entry(const Action& action) const;

    bool has_world = false;

private:
    std::deque<Action> actions_;
    std::vector<Explanation> explanations_;
};

// "Ctrl+Shift+S". Empty for none.
std::string name_of(Chord chord);

}  // namespace footfall::ui
