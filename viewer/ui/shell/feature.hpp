#pragma once

#include <memory>
#include <vector>

#include "shared/core/result.hpp"

namespace footfall::ui {

struct Context;

// One part of the window. Its constructor keeps the Context, and registers its actions and pages there. The hooks run
// only while there is a world, for one feature after the other in the order of make_features(). An error ends the
// program, so anything less is a toast.
class Feature {
public:
    Feature() = default;
    virtual ~Feature() = default;
    Feature(const Feature&) = delete;
    Feature& operator=(const Feature&) = delete;

    // Another world has taken the last one's place, or is the first. The viewport is a new one.
    virtual void enter_world() {}
    // Before the scene is drawn.
    virtual void update() {}
    // True if it has filled the scene's area itself. The viewport then draws nothing, and no tool works.
    virtual Result<bool> replace_scene() { return false; }
    // After the scene and under the panels: with OpenGL, or into ImGui's background list, which is cut to the scene.
    virtual Result<> draw() { return {}; }
    // Keeps the frames coming while the world is paused and the user does nothing.
    [[nodiscard]] virtual bool is_busy() const { return false; }

    // These two are called without a world too.
    virtual void draw_dialogs() {}
    // False keeps the window open, as for a question.
    virtual bool lets_close() { return true; }
};

std::vector<std::unique_ptr<Feature>> make_features(Context& context);

}  // namespace footfall::ui
