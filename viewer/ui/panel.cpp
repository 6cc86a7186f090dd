#include "viewer/ui/panel.hpp"

#include <map>

#include <imgui.h>

#include "viewer/ui/gui.hpp"
#include "viewer/ui/marks.hpp"
#include "viewer/ui/widgets.hpp"

namespace footfall::ui {
namespace {

std::string people(size_t count) {
    return count == 1 ? "1 person" : fmt::format("{} people", count);
}

std::string clock_text(const Readings& readings) {
    const auto tenths = static_cast<int64_t>(readings.frame.time_s * 10 + 1e-6);
    std::string clock = fmt::format("{}:{:02}.{}", tenths / 600, tenths / 10 % 60, tenths % 10);
    if (readings.paused) return clock + "  paused";
    return readings.speed == 1 ? clock : fmt::format("{}  at {:g}x", clock, readings.speed);
}

void show_new_group(Director::NewGroup& group) {
    constexpr std::array arrivals{"Leave", "Stay", "Return", "Wander"};
    heading("New group");
    ImGui::SetNextItemWidth(-1);
    ImGui::SliderInt("##count", &group.count, 1, 2000, "%d people",
                     ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
    tip("Ctrl+click to type a number");
    ImGui::PushID("arrival");
    const float width = share_of_line(arrivals.size());
    for (int i = 0; i < static_cast<int>(arrivals.size()); ++i) {
        const auto arrival = static_cast<Director::OnArrival>(i);
        if (i > 0) ImGui::SameLine();
        if (choice(i, arrivals.at(i), group.on_arrival == arrival, width)) group.on_arrival = arrival;
        tip("What they do when they arrive");
    }
    ImGui::PopID();
}

void show_controls(const Readings& readings, Director& director) {
    text(clock_text(readings));
    text_at_right(people(readings.frame.people.size()));
    const float width = share_of_line(2);
    if (choice(0, "Add group", director.is_adding(), width)) {
        director.is_adding() ? director.cancel() : director.begin_group();
    }
    tip("Then click its start and its target on the ground (G)");
    ImGui::SameLine();
    if (choice(1, readings.paused ? "Resume" : "Pause", false, width)) director.set_paused(!readings.paused);
    tip("For every viewer (Space)");
    if (director.is_adding()) show_new_group(director.new_group);
}

void show_group(const scene::Group& group, size_t present, Director& director, const Viewport& viewport) {
    const float button_width = 3.9F * ImGui::GetFontSize();
    const float buttons_width = 2 * button_width + ImGui::GetStyle().ItemSpacing.x;
    const float buttons_x = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - buttons_width;
    const std::string count = std::to_string(present);
    const bool targeted = director.targeted_group() == group.name;
    ImGui::PushID(static_cast<int>(group.id));
    ImGui::BeginGroup();
    const float start_x = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    text(fitted(group.name, buttons_x - start_x - ImGui::CalcTextSize(count.c_str()).x - ImGui::GetFontSize()));
    if (ImGui::IsItemHovered()) ImGui::SetTooltip("%s, going to %s", group.name.c_str(), group.target.c_str());
    ImGui::SameLine();
    quiet_text(count);
    ImGui::SameLine(buttons_x - start_x);
    if (choice(0, "Target", targeted, button_width)) targeted ? director.cancel() : director.begin_target(group.name);
    ImGui::SameLine();
    if (choice(1, "Remove", false, button_width)) director.remove_group(group.name);
    ImGui::EndGroup();
    ImGui::PopID();
    if (!targeted && !ImGui::IsItemHovered()) return;
    for (const Shape& shape : group.target_shapes) mark_shape(viewport, shape, viewport.world().floor.low.z);
}

void show_groups(const Readings& readings, bool scroll_to_newest, Director& director, const Viewport& viewport) {
    // Half a row shows that there are more.
    const float most_rows =
        std::max(std::floor(0.45F * ImGui::GetIO().DisplaySize.y / ImGui::GetFrameHeightWithSpacing()), 4.0F) + 0.6F;
    if (readings.groups.empty()) return;
    heading("Groups");
    std::map<uint32_t, size_t> present;
    for (const tracks::Person& person : readings.frame.people) ++present[person.group];
    const float rows = std::min(static_cast<float>(readings.groups.size()), most_rows);
    ImGui::BeginChild("groups", {0, rows * ImGui::GetFrameHeightWithSpacing() - ImGui::GetStyle().ItemSpacing.y});
    for (const scene::Group& group : readings.groups) show_group(group, present[group.id], director, viewport);
    if (scroll_to_newest) ImGui::SetScrollHereY(1);
    ImGui::EndChild();
}

void show_counters(std::span<const tracks::Count> counts, const Viewport& viewport) {
    const scene::World& world = viewport.world();
    if (world.counters.empty() || counts.size() != world.counters.size()) return;
    heading("Counters");
    for (size_t i = 0; i < counts.size(); ++i) {
        const tracks::Counter& counter = world.counters[i];
        ImGui::BeginGroup();
        text(fitted(counter.name, 0.45F * ImGui::GetContentRegionAvail().x));
        text_at_right(counter.line ? fmt::format("{} forward, {} back", counts[i].forward, counts[i].backward)
                                   : fmt::format("{} inside", counts[i].inside));
        ImGui::EndGroup();
        if (!ImGui::IsItemHovered()) continue;
        const float z = world.floor.low.z;
        if (counter.line) mark_line(viewport, vec3(counter.line->a, z), vec3(counter.line->b, z));
        for (const Shape& shape : counter.area) mark_shape(viewport, shape, z);
    }
}

void show_cameras(Viewport& viewport) {
    constexpr size_t columns = 3;
    heading("Camera");
    const std::vector<scene::Camera>& cameras = viewport.world().cameras;
    const float width = share_of_line(columns);
    ImGui::PushID("cameras");
    if (choice(-1, "Free", !viewport.camera(), width)) viewport.look_through(std::nullopt);
    for (size_t i = 0; i < cameras.size(); ++i) {
        if ((i + 1) % columns != 0) ImGui::SameLine();
        if (choice(static_cast<int>(i), cameras[i].name, viewport.camera() == i, width)) viewport.look_through(i);
    }
    ImGui::PopID();
    ImGui::PushTextWrapPos();
    quiet_text("Drag to orbit, right-drag to pan, scroll to zoom. Tab hides the panels.");
    ImGui::PopTextWrapPos();
}

}  // namespace

// A seek takes the server a while, so it is sent once the slider is let go.
void Panel::show_timeline(const scene::Timeline& timeline, double time_s, const Director& director) {
    double shown_s = dragged_to_s_.value_or(time_s);
    ImGui::SetNextItemWidth(-1);
    if (ImGui::SliderScalar("##time", ImGuiDataType_Double, &shown_s, &timeline.start_s, &timeline.end_s, "%.1f s",
                            ImGuiSliderFlags_AlwaysClamp)) {
        dragged_to_s_ = shown_s;
    }
    tip("Goes to another time of the recording, for every viewer");
    if (dragged_to_s_ && !ImGui::IsItemActive()) director.seek(*std::exchange(dragged_to_s_, std::nullopt));
}

void Panel::draw(const Readings& readings, Director& director, Viewport& viewport) {
    const float margin = 0.75F * ImGui::GetFontSize();
    const float width = 19.5F * ImGui::GetFontSize();
    ImGui::SetNextWindowPos({margin, margin});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, ImGui::GetIO().DisplaySize.y - 2 * margin});
    ImGui::Begin("panel", nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove);
    ImGui::BeginDisabled(!readings.connected);
    show_controls(readings, director);
    if (const auto& timeline = viewport.world().timeline) show_timeline(*timeline, readings.frame.time_s, director);
    show_groups(readings, groups_shown_ > 0 && readings.groups.size() > groups_shown_, director, viewport);
    groups_shown_ = readings.groups.size();
    ImGui::EndDisabled();
    show_cameras(viewport);
    show_counters(readings.counts, viewport);
    area_ = window_area();
    ImGui::End();
}

}  // namespace footfall::ui
