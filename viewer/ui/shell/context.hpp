#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "shared/tracks/counters.hpp"
#include "shared/tracks/frame.hpp"
#include "viewer/scene/actors.hpp"
#include "viewer/scene/world.hpp"
#include "viewer/ui/input.hpp"
#include "viewer/ui/kit/file_browser.hpp"
#include "viewer/ui/kit/settings.hpp"
#include "viewer/ui/kit/toasts.hpp"
#include "viewer/ui/shell/actions.hpp"
#include "viewer/ui/shell/selection.hpp"

namespace footfall::pb {
class Scenario;
}
namespace footfall::gl {
class Window;
}
namespace footfall::scene {
class Replica;
}
namespace footfall::document {
class Document;
}

namespace footfall::ui {

class Viewport;
struct Pane;
struct Staging;

// A tab of the side panel. Its tab is "page/ID" in the widget map.
struct Page {
    std::string id;
    std::string title;
    Icon icon;
    int order = 0;               // Scene 10, Add 20, Cameras 30, Overlays 40, Look 50, Sound 60, Statistics 70.
    std::function<void()> draw;  // Into a scrolling area under the title.
};

// Widgets at the right end of the bottom bar, in one line.
struct BarItem {
    int order = 0;  // From left to right.
    std::function<void()> draw;
};

// Rows at the top of the properties of whatever of this kind is selected.
struct Extra {
    Kind kind = Kind::nothing;
    std::function<void()> draw;
};

// Entries at the end of a menu that come and go, such as recent files.
struct MenuTail {
    std::string menu;
    std::function<void()> draw;
};

struct Layout {
    std::vector<Page> pages;
    std::vector<BarItem> bar_items;
    std::vector<Extra> extras;
    std::vector<MenuTail> menu_tails;
    std::string page = "scene";  // The open one. Empty while the panel is folded.
    bool panels_hidden = false;

    [[nodiscard]] bool shows(std::string_view id) const { return !panels_hidden && page == id; }
    void open(std::string id);
    // Folds the panel away if it shows that page already.
    void toggle(const std::string& id);
};

// A request for the next click on the ground, which Esc withdraws.
struct GroundPick {
    std::string hint;
    std::function<void(vec3)> on_pick;  // Relative to the world's origin. It may ask for another.
    std::string action;                 // That asked for it, and shows as a mode meanwhile.
    // Draws what a click would make, in each frame. The pointer may be off the ground.
    std::function<void(std::optional<vec3>)> preview;
    std::function<void()> on_finish;  // For Enter or a double click, where any number of points will do.
};

// All that features share. There is one for the window's whole life.
struct Context {
    // What the viewport takes, for this frame.
    [[nodiscard]] Staging staging() const;
    [[nodiscard]] Pane pane() const;
    // Whether the server is there, and takes commands from us.
    [[nodiscard]] bool may_control() const;

    gl::Window& window;
    document::Document& document;
    Settings& settings;
    bool kiosk = false;
    std::vector<std::string> cameras;  // That the command line names.

    Actions actions;
    Layout layout;
    Toasts toasts;
    FileBrowser browser{settings};
    Selection selection;
    std::optional<Box3> selection_bounds;  // Relative to the world's origin.
    std::optional<GroundPick> pick;
    std::set<std::string> coming;  // The paths of new things that the server has yet to answer for.

    // Of this frame.
    double now_s = 0;  // By the wall clock.
    double elapsed_s = 0;
    Box2 scene_area;  // What the panels leave free, in the window's own coordinates.
    float pixels_per_unit = 1;
    Gestures input;
    std::string hint;   // Shown at the foot of the scene. Set it in every frame.
    double rest_s = 0;  // Likewise: how long to wait for the user after this frame, so that other work gets the CPU.

    // Of this frame too, and valid in every hook, page and action that needs a world.
    Viewport* viewport = nullptr;
    const scene::Replica* replica = nullptr;
    const pb::Scenario* scenario = nullptr;  // As it stands on the server.
    tracks::Frame frame;
    std::vector<scene::Actor> actors;
    scene::Barriers barriers;
    std::span<const tracks::Count> counts;
    uint64_t crowd_version = 0;  // Changes when actors or barriers do at one and the same time.
    bool connected = false;
    bool paused = false;
    double speed = 1;
    bool scene_replaced = false;  // By a feature, in this frame's draw() and the next one's update().
};

}  // namespace footfall::ui
