#pragma once

#include <map>

#include "viewer/ui/pages/keys.hpp"
#include "viewer/ui/shell/context.hpp"

namespace footfall::ui {

// Widgets for keys of the scenario. What the user sets is shown at once, and sent as edits no faster than the server
// answers them. Each widget has its key's path as its name in the widget map.
class Form {
public:
    // One that `restarts` the run sends a slider's value only once it is let go.
    explicit Form(Context& context, bool restarts = false) : context_(context), restarts_(restarts) {}

    void show(const Key& key);
    void show(const std::vector<Key>& keys);
    // Once a frame, whether it is shown or not.
    void send();

    // Asks for the key's file, or each of its files.
    void choose_file(const Key& key, std::vector<std::string> chosen = {});

private:
    struct Pending {
        std::string value;
        std::string label;
        std::string setting;  // Its name and its value.
        std::string yaml;
        bool in_gesture = false;
        bool is_sent = false;
        int unanswered = 0;
        double until_s = 0;  // The reply may come before the scenario that has it.
    };

    [[nodiscard]] std::string value_of(const Key& key) const;
    void change(const Key& key, const std::string& value);
    void explain(const Key& key);
    void show_group(const Key& key);
    void show_widget(const Key& key);
    void show_flag(const Key& key);
    void show_choice(const Key& key);
    void show_number(const Key& key);
    void show_time(const Key& key);
    void show_tuple(const Key& key);
    void show_colour(const Key& key);
    void show_file(const Key& key);

    Context& context_;
    bool restarts_;
    std::map<std::string, Pending> pending_;                      // By the key's path.
    std::map<std::string, std::vector<std::string>> half_typed_;  // Tuples that lack a number yet.
};

}  // namespace footfall::ui
