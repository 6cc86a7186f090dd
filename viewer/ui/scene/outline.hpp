#pragma once

#include "viewer/ui/shell/context.hpp"

namespace footfall::ui {

// The list of all that is in the scenario. A click selects, and a double click goes there.
class Outline {
public:
    explicit Outline(Context& context) : context_(context) {}

    // In an area that scrolls if it would be higher than this.
    void draw(float most_height);

private:
    [[nodiscard]] std::vector<Selection> rows() const;
    [[nodiscard]] std::string note_on(const Selection& thing) const;
    void show_row(const Selection& thing);

    Context& context_;
    std::string filter_;
    Selection scrolled_to_;
    float height_ = 0;
};

// What to do first, with a button for each step and a tick for those that are done.
void show_first_steps(Context& context);
// One line that leads on to a video, until the user has recorded their first.
[[nodiscard]] bool has_next_step(const Context& context);
void show_next_step(Context& context);
// Once a frame.
void note_steps(Context& context);

}  // namespace footfall::ui
