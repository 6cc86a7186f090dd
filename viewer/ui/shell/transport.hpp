#pragma once

#include <optional>

#include "viewer/ui/shell/context.hpp"

namespace footfall::scene {
struct Timeline;
}

namespace footfall::ui {

// The clock's actions, and their part of the bottom bar.
class Transport {
public:
    explicit Transport(Context& context);

    // From the cursor up to `right`.
    void draw(float right);

private:
    void change_speed(int steps) const;
    void show_timeline(const scene::Timeline& timeline, float width);

    Context& context_;
    std::optional<double> sought_s_;  // Shown until the server is there.
};

// "1:05.2".
std::string clock_text(double time_s);
// "1 person", "20 people".
std::string people_text(size_t count);

}  // namespace footfall::ui
