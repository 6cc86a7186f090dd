#pragma once

#include <map>

#include "viewer/ui/director.hpp"
#include "viewer/ui/look_keys.hpp"

namespace footfall::ui {

// Every key of `environment` and `render`. A change is an edit on the server, so all viewers get it.
class LookPanel {
public:
    void draw(const pb::Scenario& scenario, const Director& director);

private:
    // What a widget shows from its change until the server has answered.
    struct Pending {
        std::string value;
        double until_s = 0;
    };

    void show(const Key& key);
    void show_group(const Key& key);
    void show_choice(const Key& key);
    void show_number(const Key& key);
    void show_text(const Key& key);
    [[nodiscard]] std::string value_of(const Key& key) const;
    void change(const Key& key, const std::string& value);

    std::map<std::string, Pending> pending_;
    std::map<std::string, std::string> unsent_;
    double next_send_s_ = 0;
};

}  // namespace footfall::ui
