#include <GLFW/glfw3.h>
#include <imgui.h>

#include "viewer/ui/pages/form.hpp"
#include "viewer/ui/pages/pages.hpp"

namespace footfall::ui {
namespace {

class LookPage : public Feature {
public:
    explicit LookPage(Context& context) : context_(context), form_(context) {
        context.layout.pages.push_back({"look", "Look", icons::sun, 50, [this] { show(); }});
        context.actions.add({.id = "view.look",
                             .label = "Light, weather and quality",
                             .menu = "View",
                             .icon = icons::sun,
                             .key = {GLFW_KEY_L},
                             .run = [&context] { context.layout.toggle("look"); },
                             .begins_section = true});
    }

    void update() override { form_.send(); }

private:
    void show() {
        static const std::vector<std::string> parts{"Environment", "Rendering"};
        segments("look", part_, parts);
        ImGui::Spacing();
        ImGui::BeginDisabled(!context_.may_control());
        form_.show(look_keys(*context_.scenario).at(part_).keys);
        ImGui::EndDisabled();
    }

    Context& context_;
    Form form_;
    int part_ = 0;
};

}  // namespace

std::unique_ptr<Feature> make_look_page(Context& context) {
    return std::make_unique<LookPage>(context);
}

}  // namespace footfall::ui
