#pragma once

#include <memory>

#include "viewer/ui/scene/grips.hpp"
#include "viewer/ui/scene/marks.hpp"

namespace footfall::ui {

// The selected thing's grips, and a drag of one of them or of all of it. The server hears of it when it is let go,
// since a prop or a wall that moves changes the map.
class Dragging {
public:
    Dragging(Context& context, const Marks& marks);
    ~Dragging();
    Dragging(const Dragging&) = delete;
    Dragging& operator=(const Dragging&) = delete;

    // Uses up the input that it takes.
    void update();
    // The selected thing, as the drag has it.
    void draw() const;
    [[nodiscard]] bool is_held() const { return drag_ && !drag_->is_sent; }
    void cancel();

private:
    struct Drag {
        Selection thing;
        std::optional<size_t> grip;  // Without one, all of it.
        vec3 grabbed{};
        vec2 pressed_at{};
        double reach_m = 1;
        std::optional<dvec2> by;  // Once the pointer has left the spot.
        std::unique_ptr<Thing> draft;
        std::optional<scene::Placement> placement;  // A prop's, as it stood.
        vec3 foot{};
        double turn_deg = 0;
        double scale = 1;
        bool is_sent = false;
    };

    [[nodiscard]] std::unique_ptr<Thing> copy_of(const Selection& thing) const;
    [[nodiscard]] double reach_of(const Selection& thing) const;
    [[nodiscard]] vec3 spot_of(const Grip& grip) const;
    [[nodiscard]] std::optional<vec3> spot_on_body(vec2 position) const;
    void grab(vec2 position);
    void follow_pointer();
    void let_go();
    [[nodiscard]] scene::Placement ghost() const;
    void draw_grips(Thing& thing, double reach_m) const;

    Context& context_;
    const Marks& marks_;
    std::optional<Drag> drag_;
};

}  // namespace footfall::ui
