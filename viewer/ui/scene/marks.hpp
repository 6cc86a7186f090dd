#pragma once

#include "viewer/ui/scene/contours.hpp"

namespace footfall::ui {

// The scenario's things as they show in the scene: which is where, and tags for those that cannot be seen.
class Marks {
public:
    struct Tag {
        Selection thing;
        vec3 anchor{};
        Box2 box;
    };

    explicit Marks(Context& context) : context_(context) {}

    // Empty if it is not there.
    [[nodiscard]] Contour contour(const Selection& thing) const;
    [[nodiscard]] Contour contour(const Thing& thing) const;
    // A prop's, or null.
    [[nodiscard]] const scene::Placement* placement_of(const Selection& thing) const;
    // Of those that were drawn last, or null.
    [[nodiscard]] const Tag* tag_at(vec2 position) const;
    // What a click there selects: a tag's thing, a person, or something solid.
    [[nodiscard]] Selection thing_at(vec2 position) const;

    // While the ground is being picked, only places show, and all with their names.
    void draw(bool is_picking);
    void hide() { tags_.clear(); }

    Terrain terrain;

private:
    void draw_tag_of(const Selection& thing, vec3 anchor, bool with_name);

    Context& context_;
    std::vector<Tag> tags_;
};

}  // namespace footfall::ui
