#include "viewer/ui/look_panel.hpp"

#include <array>

#include <imgui.h>

#include "shared/core/text.hpp"
#include "viewer/ui/widgets.hpp"

namespace footfall::ui {
namespace {

constexpr double longest_answer_s = 1;
constexpr double between_edits_s = 0.1;  // While a slider is dragged.

std::string caption_of(const std::string& value) {
    if (value.empty()) return "auto";
    if (value == "true") return "on";
    return value == "false" ? "off" : value;
}

void explain(const Key& key) {
    ImGui::BeginTooltip();
    text(key.path);
    if (!key.range.empty()) quiet_text(key.range);
    if (key.kind == Key::Kind::file) {
        quiet_text("Files are named in the scenario or with --set");
    } else if (key.given) {
        quiet_text("Right-click to reset");
    }
    ImGui::EndTooltip();
}

}  // namespace

std::string LookPanel::value_of(const Key& key) const {
    const auto pending = pending_.find(key.path);
    return pending != pending_.end() ? pending->second.value : key.value;
}

void LookPanel::change(const Key& key, const std::string& value) {
    pending_[key.path] = {value, ImGui::GetTime() + longest_answer_s};
    const bool flips = key.kind == Key::Kind::group && !value.empty();
    unsent_[flips ? key.switch_path : key.path] = key.yaml_for(value);
}

void LookPanel::show_choice(const Key& key) {
    const std::string value = value_of(key);
    std::vector<std::string> choices = key.choices;
    if (choices.size() == 2 && choices[0] == "true") {
        choices.insert(choices.begin(), "");
        const float width = share_of_line(3);
        for (int i = 0; i < 3; ++i) {
            if (i > 0) ImGui::SameLine();
            if (choice(i, caption_of(choices[i]), choices[i] == value, width)) change(key, choices[i]);
        }
    } else if (ImGui::BeginCombo("##choice", caption_of(value).c_str())) {
        for (const std::string& option : choices) {
            if (ImGui::Selectable(option.c_str(), option == value)) change(key, option);
        }
        ImGui::EndCombo();
    }
}

void LookPanel::show_number(const Key& key) {
    const std::string value = value_of(key);
    const bool whole = key.kind == Key::Kind::whole_number;
    double number = parse_number(value).value_or(std::clamp(0.0, key.least, key.most));
    // Where the useful values are a sliver of those allowed.
    const bool steep = key.least >= 0 &&
                       (key.most > 10 * std::max(key.least, 1.0) || key.range.ends_with("per metre")) &&
                       !(whole && key.most <= 400);
    const ImGuiSliderFlags flags = ImGuiSliderFlags_AlwaysClamp | (steep ? ImGuiSliderFlags_Logarithmic : 0);
    const char* format = whole ? "%.0f" : key.most <= 1 ? "%.3f" : "%.2f";
    // A format without a number could not be typed into.
    const std::string shown = value.empty() ? fmt::format("default##{}", format) : format;
    if (ImGui::SliderScalar("##number", ImGuiDataType_Double, &number, &key.least, &key.most, shown.c_str(), flags)) {
        change(key, fmt::format("{}", std::clamp(std::round(number * (whole ? 1 : 1000)) / (whole ? 1 : 1000),
                                                 key.least, key.most)));
    }
    tip("Ctrl+click to type a number");
}

void LookPanel::show_text(const Key& key) {
    std::array<char, 256> typed{};
    value_of(key).copy(typed.data(), typed.size() - 1);
    const ImGuiInputTextFlags flags = ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll;
    ImGui::BeginDisabled(key.kind == Key::Kind::file);
    if (ImGui::InputText("##text", typed.data(), typed.size(), flags)) change(key, typed.data());
    ImGui::EndDisabled();
    tip("Enter applies it");
}

void LookPanel::show_group(const Key& key) {
    ImGui::AlignTextToFramePadding();
    const bool open = ImGui::TreeNodeEx(key.label.c_str(), ImGuiTreeNodeFlags_NoTreePushOnOpen);
    if (ImGui::IsItemHovered()) explain(key);
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right) && key.given) change(key, "");
    if (!key.choices.empty()) {
        move_to_widget();
        show_choice(key);
    }
    if (!open) return;
    ImGui::Indent();
    for (const Key& inner : key.keys) show(inner);
    ImGui::Unindent();
}

void LookPanel::show(const Key& key) {
    ImGui::PushID(key.path.c_str());
    if (key.kind != Key::Kind::group && begin_row(key.label, key.given)) {
        explain(key);
        if (ImGui::IsMouseClicked(ImGuiMouseButton_Right) && key.given && key.kind != Key::Kind::file) change(key, "");
    }
    switch (key.kind) {
        case Key::Kind::group:
            show_group(key);
            break;
        case Key::Kind::choice:
            show_choice(key);
            break;
        case Key::Kind::number:
        case Key::Kind::whole_number:
            show_number(key);
            break;
        default:
            show_text(key);
    }
    ImGui::PopID();
}

void LookPanel::draw(const pb::Scenario& scenario, const Director& director) {
    const double now_s = ImGui::GetTime();
    if (!ImGui::IsAnyItemActive())
        std::erase_if(pending_, [&](const auto& entry) { return entry.second.until_s < now_s; });
    if (ImGui::BeginTabBar("sections")) {
        for (const Key& section : look_keys(scenario)) {
            if (!ImGui::BeginTabItem(section.label.c_str())) continue;
            ImGui::BeginChild(section.path.c_str());
            for (const Key& key : section.keys) show(key);
            ImGui::EndChild();
            ImGui::EndTabItem();
        }
        ImGui::EndTabBar();
    }
    if (ImGui::IsAnyItemActive() && now_s < next_send_s_) return;
    for (const auto& [path, yaml] : std::exchange(unsent_, {})) {
        director.set(path, yaml);
        next_send_s_ = now_s + between_edits_s;
    }
}

}  // namespace footfall::ui
