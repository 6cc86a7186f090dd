#pragma once

#include <span>

#include "viewer/ui/director.hpp"
#include "viewer/ui/viewport.hpp"

namespace footfall::ui {

// What the panel shows of the running world.
struct Readings {
    const tracks::Frame& frame;
    std::span<const scene::Group> groups;
    std::span<const tracks::Count> counts;
    bool connected = false;
    bool paused = false;
    double speed = 1;
};

// The controls at the left of the window, and their marks on the ground.
class Panel {
public:
    void draw(const Readings& readings, Director& director, Viewport& viewport);
    [[nodiscard]] bool covers(vec2 position) const { return area_.contains(position); }

private:
    void show_timeline(const scene::Timeline& timeline, double time_s, const Director& director);

    std::optional<double> dragged_to_s_;
    Box2 area_;
    size_t groups_shown_ = 0;
};

}  // namespace footfall::ui
