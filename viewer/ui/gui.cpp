#include "viewer/ui/gui.hpp"

#include <array>
#include <filesystem>

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <glad/gl.h>
#include <imgui.h>

namespace footfall::ui {
namespace {

constexpr float font_size = 16;
constexpr std::array font_files{"/usr/share/fonts/opentype/inter/Inter-Regular.otf",
                                "/usr/share/fonts/rsms-inter-fonts/Inter-Regular.ttf",
                                "/usr/share/fonts/inter/Inter.ttc", "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"};
// Latin, Greek, Cyrillic, punctuation and arrows.
constexpr std::array<ImWchar, 11> letters{0x20, 0x24F, 0x370, 0x52F, 0x1E00, 0x1EFF, 0x2010, 0x2027, 0x2190, 0x2193, 0};

ImVec4 shade(vec4 colour, float brightness = 1, float alpha = 1) {
    return {colour.r * brightness, colour.g * brightness, colour.b * brightness, alpha};
}

void load_font(float scale, float pixels_per_unit) {
    ImGuiIO& io = ImGui::GetIO();
    ImFontConfig config;
    config.SizePixels = std::round(font_size * scale * pixels_per_unit);
    io.FontGlobalScale = 1 / pixels_per_unit;
    for (const char* file : font_files) {
        std::error_code ignored;
        if (!std::filesystem::is_regular_file(file, ignored)) continue;
        io.Fonts->AddFontFromFileTTF(file, config.SizePixels, &config, letters.data());
        return;
    }
    io.Fonts->AddFontDefault(&config);
}

void set_theme(float scale) {
    ImGui::StyleColorsDark();
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowPadding = {14, 12};
    style.FramePadding = {10, 5};
    style.ItemSpacing = {8, 6};
    style.WindowRounding = 8;
    style.FrameRounding = style.GrabRounding = style.TabRounding = 5;
    style.WindowBorderSize = 0;
    style.ScrollbarSize = 10;
    style.IndentSpacing = 14;
    style.ScaleAllSizes(scale);

    const auto paint = [&style](ImVec4 colour, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts) style.Colors[part] = colour;
    };
    paint({0.90F, 0.92F, 0.94F, 1}, {ImGuiCol_Text});
    paint({0.56F, 0.61F, 0.66F, 1}, {ImGuiCol_TextDisabled});
    paint(shade(colours::backdrop, 1.2F, 0.97F), {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
    paint({0, 0, 0, 0}, {ImGuiCol_ScrollbarBg});
    paint(shade(colours::backdrop, 2.4F), {ImGuiCol_Button, ImGuiCol_FrameBg, ImGuiCol_Separator, ImGuiCol_Tab});
    paint(shade(colours::backdrop, 3.3F), {ImGuiCol_ButtonHovered, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive,
                                           ImGuiCol_HeaderHovered, ImGuiCol_HeaderActive});
    paint(shade(colours::accent),
          {ImGuiCol_ButtonActive, ImGuiCol_SliderGrab, ImGuiCol_Header, ImGuiCol_TabActive, ImGuiCol_TabHovered});
    paint(shade(colours::accent, 1.25F), {ImGuiCol_SliderGrabActive});
}

}  // namespace

Gui::Gui(GLFWwindow* window, bool shows_cursor) {
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    if (!shows_cursor) ImGui::GetIO().ConfigFlags |= ImGuiConfigFlags_NoMouseCursorChange;

    // X11 counts the window in pixels and asks for larger contents. Wayland counts it in larger units.
    float content_scale = 1;
    int width = 1;
    int width_px = 1;
    glfwGetWindowContentScale(window, &content_scale, nullptr);
    glfwGetWindowSize(window, &width, nullptr);
    glfwGetFramebufferSize(window, &width_px, nullptr);
    const float density = std::max(static_cast<float>(width_px) / static_cast<float>(std::max(width, 1)), 1.0F);
    const float scale = std::max(content_scale / density, 1.0F);
    load_font(scale, density);
    set_theme(scale);
    ImGui_ImplGlfw_InitForOpenGL(window, true);
    ImGui_ImplOpenGL3_Init("#version 430 core");
}

Gui::~Gui() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

void Gui::begin_frame() {
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    ImGui::NewFrame();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glClearColor(colours::backdrop.r, colours::backdrop.g, colours::backdrop.b, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

void Gui::end_frame() {
    ImGui::Render();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

float Gui::pixels_per_unit() {
    return ImGui::GetIO().DisplayFramebufferScale.x;
}

bool Gui::is_typing() {
    return ImGui::GetIO().WantTextInput;
}

void show_banner(const char* id, const std::string& text, float height, vec4 colour) {
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    const ImVec2 padding = ImGui::GetStyle().WindowPadding;
    const float wrap_width = 0.5F * window.x;
    const ImVec2 size = ImGui::CalcTextSize(text.c_str(), nullptr, false, wrap_width);
    ImGui::SetNextWindowSize({size.x + 2 * padding.x, size.y + 2 * padding.y});
    ImGui::SetNextWindowPos({window.x / 2, window.y * height}, ImGuiCond_Always, {0.5F, height});
    ImGui::PushStyleColor(ImGuiCol_WindowBg, shade(colour));
    ImGui::Begin(id, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoInputs | ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PushTextWrapPos(padding.x + wrap_width);
    ImGui::TextUnformatted(text.c_str());
    ImGui::PopTextWrapPos();
    ImGui::End();
    ImGui::PopStyleColor();
}

}  // namespace footfall::ui
