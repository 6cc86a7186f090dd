#include "viewer/ui/inspect_panel.hpp"

#include <imgui.h>

#include "proto/visibility.pb.h"
#include "viewer/ui/widgets.hpp"

namespace footfall::ui {
namespace {

void show_views(Viewport& viewport) {
    constexpr int columns = 3;
    const scene::Inspect shown = viewport.inspect.value_or(viewport.world().look.visibility.inspect);
    const float width = share_of_line(columns);
    for (int i = 0; i < pb::Visibility::Inspect_ARRAYSIZE; ++i) {
        const auto view = static_cast<scene::Inspect>(i);
        if (i > 0 && (i - 1) % columns != 0) ImGui::SameLine();
        const std::string name =
            i == 0 ? "picture" : pb::Visibility::Inspect_Name(static_cast<pb::Visibility::Inspect>(i));
        if (choice(i, name, view == shown, i == 0 ? share_of_line(1) : width)) viewport.inspect = view;
    }
    ImGui::Spacing();
    if (choice(-1, "Freeze the frustum", viewport.is_frozen(), share_of_line(1)))
        viewport.freeze(!viewport.is_frozen());
    tip("Then move the camera, to see what is drawn for this view");
}

std::string thousands(uint64_t count) {
    return count < 10'000 ? std::to_string(count) : fmt::format("{} k", (count + 500) / 1000);
}

void show_row(const std::array<std::string, 4>& cells, bool quiet) {
    for (const std::string& cell : cells) {
        ImGui::TableNextColumn();
        const float spare = ImGui::GetContentRegionAvail().x - ImGui::CalcTextSize(cell.c_str()).x;
        if (&cell != cells.data()) ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(spare, 0.0F));
        quiet ? quiet_text(cell) : text(cell);
    }
}

void show_costs(const render::FrameCost& passes) {
    heading("The last frame");
    if (!ImGui::BeginTable("passes", 4, ImGuiTableFlags_SizingStretchSame)) return;
    ImGui::TableSetupColumn("pass", ImGuiTableColumnFlags_WidthStretch, 2);
    const auto cells_of = [](const render::PassCost& pass) {
        return std::array{std::string(pass.name), fmt::format("{:.1f}", pass.ms), thousands(pass.draws),
                          thousands(pass.triangles)};
    };
    show_row({"", "ms", "draws", "triangles"}, true);
    for (const render::PassCost& pass : passes) show_row(cells_of(pass), false);
    show_row(cells_of(render::total_of(passes)), true);
    ImGui::EndTable();
}

}  // namespace

void show_inspection(Viewport& viewport) {
    show_views(viewport);
    show_costs(viewport.costs());
}

}  // namespace footfall::ui
