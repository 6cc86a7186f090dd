#include "viewer/ui/kit/im.hpp"
#include "viewer/ui/kit/widgets.hpp"

namespace footfall::ui {
namespace {

bool was_pressed(ImGuiKey key) {
    // The key that opened a dialog must not answer it, nor one that is meant for a list that has dropped down.
    return !ImGui::IsWindowAppearing() &&
           ImGui::IsWindowFocused(ImGuiFocusedFlags_RootAndChildWindows | ImGuiFocusedFlags_NoPopupHierarchy) &&
           ImGui::IsKeyPressed(ImGui::GetKeyIndex(key), false);
}

}  // namespace

bool begin_dialog(const char* id, std::string_view title, float width) {
    // A second one waits for its turn.
    static int taken_frame = -1;
    if (std::exchange(taken_frame, ImGui::GetFrameCount()) == ImGui::GetFrameCount()) return false;
    if (!ImGui::IsPopupOpen(id)) ImGui::OpenPopup(id);
    const vec2 room = ours(ImGui::GetIO().DisplaySize);
    width = std::min(width, room.x - px(16));
    ImGui::SetNextWindowPos(im(room / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, room.y - px(16)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(20), px(16)});
    const bool open = ImGui::BeginPopupModal(
        id, nullptr, ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_AlwaysAutoResize);
    ImGui::PopStyleVar();
    if (!open) return false;
    const WithFont large(Font::title);
    text(fitted(std::string(title), width - px(40)));
    name_item("dialog", id);
    ImGui::Dummy({0, px(4)});
    return true;
}

Answer dialog_buttons(std::string_view id, std::string_view yes, bool enabled, Tone tone) {
    const float cancel_width = px(84);
    const float yes_width = std::max(width_of(yes) + px(24), cancel_width);
    const float width = cancel_width + ImGui::GetStyle().ItemSpacing.x + yes_width;
    ImGui::SetCursorPosX(ImGui::GetWindowContentRegionMax().x - width);
    const bool cancelled = button(fmt::format("{}.cancel", id), "Cancel", {}, cancel_width);
    ImGui::SameLine();
    ImGui::BeginDisabled(!enabled);
    const bool agreed = button(fmt::format("{}.yes", id), yes, {}, yes_width, tone);
    ImGui::EndDisabled();
    if (cancelled || was_pressed(ImGuiKey_Escape)) return Answer::cancel;
    const bool entered = was_pressed(ImGuiKey_Enter) || was_pressed(ImGuiKey_KeyPadEnter);
    return agreed || (entered && enabled) ? Answer::yes : Answer::none;
}

void end_dialog(bool close) {
    if (close) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace footfall::ui
