#pragma once

#include "viewer/ui/look_panel.hpp"
#include "viewer/ui/viewport.hpp"

namespace footfall::ui {

// The strip at the right of the window, which says how the picture keeps up and opens one page below it.
class SidePanel {
public:
    enum class Page : uint8_t { none, look, inspect };

    void draw(const pb::Scenario& scenario, bool connected, const Director& director, Viewport& viewport);
    // Closes the page if it is open.
    void toggle(Page page) { page_ = page_ == page ? Page::none : page; }
    [[nodiscard]] Page page() const { return page_; }
    // An open list may reach beyond the panel, and a click anywhere closes it.
    [[nodiscard]] bool covers(vec2 position) const { return list_is_open_ || area_.contains(position); }

private:
    Page page_ = Page::none;
    bool asked_for_statistics_ = false;
    bool list_is_open_ = false;
    Box2 area_;
    LookPanel look_;
};

}  // namespace footfall::ui
