#include "viewer/ui/widgets.hpp"

#include <imgui.h>

namespace footfall::ui {
namespace {

float widget_x() {
    return std::floor(0.5F * ImGui::GetWindowContentRegionMax().x);
}

}  // namespace

void text(const std::string& words) {
    ImGui::TextUnformatted(words.c_str());
}

void quiet_text(const std::string& words) {
    ImGui::TextDisabled("%s", words.c_str());
}

void text_at_right(const std::string& words) {
    ImGui::SameLine();
    const float spare = ImGui::GetContentRegionAvail().x - ImGui::CalcTextSize(words.c_str()).x;
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(spare, 0.0F));
    quiet_text(words);
}

void heading(const char* title) {
    ImGui::Spacing();
    ImGui::Separator();
    ImGui::Spacing();
    quiet_text(title);
}

void tip(const char* words) {
    if (ImGui::IsItemHovered()) ImGui::SetTooltip("%s", words);
}

std::string fitted(std::string words, float width) {
    if (ImGui::CalcTextSize(words.c_str()).x <= width) return words;
    while (!words.empty() && ImGui::CalcTextSize((words + "...").c_str()).x > width) {
        while (words.size() > 1 && (words.back() & 0xC0) == 0x80) words.pop_back();
        words.pop_back();
    }
    return words + "...";
}

float share_of_line(float count) {
    return std::floor((ImGui::GetContentRegionAvail().x - (count - 1) * ImGui::GetStyle().ItemSpacing.x) / count);
}

bool choice(int id, const std::string& label, bool chosen, float width) {
    const ImVec4 colour = ImGui::GetStyleColorVec4(chosen ? ImGuiCol_ButtonActive : ImGuiCol_Button);
    ImGui::PushID(id);
    ImGui::PushStyleColor(ImGuiCol_Button, colour);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, chosen ? colour : ImGui::GetStyleColorVec4(ImGuiCol_ButtonHovered));
    const bool pressed = ImGui::Button("##choice", {width, 0});
    ImGui::PopStyleColor(2);
    ImGui::PopID();
    const std::string shown = fitted(label, width - 4);
    const ImVec2 corner = ImGui::GetItemRectMin();
    const ImVec2 at(corner.x + (width - ImGui::CalcTextSize(shown.c_str()).x) / 2,
                    corner.y + ImGui::GetStyle().FramePadding.y);
    ImGui::GetWindowDrawList()->AddText(at, ImGui::GetColorU32(ImGuiCol_Text), shown.c_str());
    return pressed;
}

void move_to_widget() {
    ImGui::SameLine(widget_x());
    ImGui::SetNextItemWidth(-1);
}

bool begin_row(const std::string& label, bool stands_out) {
    const std::string shown = fitted(label, widget_x() - ImGui::GetCursorPosX() - 4);
    ImGui::AlignTextToFramePadding();
    stands_out ? text(shown) : quiet_text(shown);
    const bool hovered = ImGui::IsItemHovered();
    move_to_widget();
    return hovered;
}

Box2 window_area() {
    const vec2 corner(ImGui::GetWindowPos().x, ImGui::GetWindowPos().y);
    return {corner, corner + vec2(ImGui::GetWindowWidth(), ImGui::GetWindowHeight())};
}

}  // namespace footfall::ui
