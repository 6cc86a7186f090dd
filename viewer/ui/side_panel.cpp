#include "viewer/ui/side_panel.hpp"

#include <imgui.h>

#include "viewer/ui/inspect_panel.hpp"
#include "viewer/ui/widgets.hpp"

namespace footfall::ui {
namespace {

void show_effort(const Viewport& viewport) {
    constexpr std::array qualities{"low", "medium", "high"};
    const auto [quality, scale] = viewport.effort();
    ImGui::AlignTextToFramePadding();
    quiet_text(fmt::format("{}  {:.0f}%", qualities.at(static_cast<size_t>(quality)), 100 * scale));
    tip("The picture's quality and scale. They adapt unless render.adapt is off");
}

}  // namespace

void SidePanel::draw(const pb::Scenario& scenario, bool connected, const Director& director, Viewport& viewport) {
    const bool asks = viewport.world().look.visibility.statistics;
    if (!std::exchange(asked_for_statistics_, asks) && asks) page_ = Page::inspect;

    const float unit = ImGui::GetFontSize();
    const float margin = 0.75F * unit;
    const float width = (page_ == Page::none ? 16.5F : 22.5F) * unit;
    const ImVec2 room = ImGui::GetIO().DisplaySize;
    const float most_height = room.y - 2 * margin;
    ImGui::SetNextWindowPos({room.x - margin - width, margin});
    ImGui::SetNextWindowSizeConstraints({width, page_ == Page::look ? most_height : 0}, {width, most_height});
    ImGui::Begin("side", nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove);
    show_effort(viewport);
    ImGui::SameLine(width - 9.5F * unit);
    const float button_width = share_of_line(2);
    if (choice(100, "Look", page_ == Page::look, button_width)) toggle(Page::look);
    tip("Light, weather and effects, for every viewer (L)");
    ImGui::SameLine();
    if (choice(101, "Inspect", page_ == Page::inspect, button_width)) toggle(Page::inspect);
    tip("How the picture is made, and what it costs (I)");

    if (page_ == Page::look) {
        ImGui::BeginDisabled(!connected);
        look_.draw(scenario, director);
        ImGui::EndDisabled();
    }
    if (page_ == Page::inspect) show_inspection(viewport);
    area_ = window_area();
    list_is_open_ = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
    ImGui::End();
}

}  // namespace footfall::ui
