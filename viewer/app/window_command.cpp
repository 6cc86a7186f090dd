#include <thread>

#include <GLFW/glfw3.h>

#include "shared/core/interrupt.hpp"
#include "viewer/app/commands.hpp"
#include "viewer/app/session.hpp"
#include "viewer/gl/driver.hpp"
#include "viewer/gl/window.hpp"
#include "viewer/ui/gui.hpp"
#include "viewer/ui/input.hpp"
#include "viewer/ui/marks.hpp"
#include "viewer/ui/panel.hpp"
#include "viewer/ui/side_panel.hpp"

namespace footfall::app {
namespace {

constexpr double refusal_shown_s = 10;
// Where the driver does not wait for the display, this keeps the loop from spinning.
constexpr double shortest_frame_s = 1.0 / 144;
constexpr double idle_frame_s = 0.1;

// The window's frame loop.
class Studio {
public:
    Studio(gl::Window& window, Session& session, WindowOptions options)
        : window_(window),
          session_(session),
          options_(std::move(options)),
          input_(window.handle(), [this](vec2 position) { return is_on_panel(position); }),
          gui_(window.handle(), !options_.kiosk),
          director_([&session](const pb::Command& command) { session.send(command); }) {}

    Result<> run() {
        double last_s = glfwGetTime();
        while (glfwWindowShouldClose(window_.handle()) == GLFW_FALSE && !interrupted()) {
            const double now_s = glfwGetTime();
            TRY(session_.update(now_s - std::exchange(last_s, now_s)));
            const ivec2 size = window_.size_px();
            const bool visible = size.x > 0 && size.y > 0 && glfwGetWindowAttrib(window_.handle(), GLFW_ICONIFIED) == 0;
            if (visible) TRY(draw_frame(size));

            std::this_thread::sleep_for(std::chrono::duration<double>(now_s + shortest_frame_s - glfwGetTime()));
            const Session::Stream* stream = session_.stream();
            const bool at_rest = !visible || !session_.connected() || (stream != nullptr && stream->paused);
            at_rest ? glfwWaitEventsTimeout(idle_frame_s) : glfwPollEvents();
        }
        return {};
    }

private:
    [[nodiscard]] bool is_on_panel(vec2 position) const {
        return !panels_hidden_ && (panel_.covers(position) || side_panel_.covers(position));
    }

    Result<> draw_frame(ivec2 size) {
        const double start_s = glfwGetTime();
        const ui::Gestures gestures = input_.take();
        if (options_.kiosk && std::ranges::count(gestures.keys, GLFW_KEY_ESCAPE) > 0) {
            glfwSetWindowShouldClose(window_.handle(), GLFW_TRUE);
        }
        ui::Gui::begin_frame();
        const Session::Stream* stream = session_.stream();
        if (stream != nullptr) TRY(draw_world(*stream, gestures, size));
        show_messages();
        ui::Gui::end_frame();
        // In software the swap would wait for this anyway, and for the display besides.
        if (gl::draws_in_software()) glFinish();
        if (viewport_) viewport_->note_work(glfwGetTime() - start_s);
        glfwSwapBuffers(window_.handle());
        return {};
    }

    Result<> draw_world(const Session::Stream& stream, const ui::Gestures& gestures, ivec2 size) {
        TRY(enter(stream.replica.world()));
        const tracks::Frame frame = stream.playback.frame();
        viewport_->follow(stream.replica.world_at(frame.time_s));
        if (!options_.kiosk) obey(stream, gestures);
        viewport_->measures = !panels_hidden_ && side_panel_.page() == ui::SidePanel::Page::inspect;
        const std::vector<scene::Actor> actors =
            scene::cast_actors(frame, stream.replica.cast(), viewport_->world().seed);
        const ui::Staging staging{actors, stream.replica.barriers_at(frame.time_s), frame.time_s, stream.events};
        viewport_->steer(options_.kiosk ? ui::Gestures() : gestures, {}, false, 0, staging);
        TRY(viewport_->draw(staging,
                            {{{}, vec2(size) / ui::Gui::pixels_per_unit()}, size, ui::Gui::pixels_per_unit()}));
        if (options_.kiosk) return {};
        if (!panels_hidden_) {
            panel_.draw(
                {frame, stream.replica.groups(), stream.counts, session_.connected(), stream.paused, stream.speed},
                director_, *viewport_);
            side_panel_.draw(stream.replica.scenario(), session_.connected(), director_, *viewport_);
        }
        mark_next_click(gestures.pointer);
        return {};
    }

    // A server that comes back may have another world, in which only the first world's --camera must exist.
    Result<> enter(const std::shared_ptr<const scene::World>& world) {
        if (viewport_ && viewport_->began_with(*world)) return {};
        std::optional<size_t> camera;
        if (options_.camera) {
            const Result<size_t> found = scene::find_camera(world->cameras, *options_.camera);
            if (found || !viewport_) camera = TRY(found);
        }
        viewport_.emplace(world);
        viewport_->look_through(camera);
        return {};
    }

    void obey(const Session::Stream& stream, const ui::Gestures& gestures) {
        if (!ui::Gui::is_typing()) {
            for (const int key : gestures.keys) obey_key(key, stream);
        }
        if (!session_.connected()) director_.cancel();
        for (const vec2 click : gestures.clicks) {
            const std::optional<vec3> ground = viewport_->ground_at(click);
            if (ground) director_.click(*ground, viewport_->world().origin, stream.replica.groups());
        }
    }

    void obey_key(int key, const Session::Stream& stream) {
        if (key == GLFW_KEY_SPACE) director_.set_paused(!stream.paused);
        if (key == GLFW_KEY_G) director_.begin_group();
        if (key == GLFW_KEY_ESCAPE) director_.cancel();
        if (key == GLFW_KEY_TAB) panels_hidden_ = !panels_hidden_;
        if (key == GLFW_KEY_L) side_panel_.toggle(ui::SidePanel::Page::look);
        if (key == GLFW_KEY_I) side_panel_.toggle(ui::SidePanel::Page::inspect);
        if (key == GLFW_KEY_0) viewport_->look_through(std::nullopt);
        const auto camera = static_cast<size_t>(key - GLFW_KEY_1);
        if (key >= GLFW_KEY_1 && key <= GLFW_KEY_9 && camera < viewport_->world().cameras.size()) {
            viewport_->look_through(camera);
        }
    }

    void mark_next_click(vec2 pointer) const {
        if (director_.hint().empty()) return;
        const std::optional<vec3> aim = is_on_panel(pointer) ? std::nullopt : viewport_->ground_at(pointer);
        for (const std::optional<vec3>& spot : {director_.start(), aim}) {
            if (spot) ui::mark_shape(*viewport_, Shape::point(*spot), spot->z);
        }
        if (director_.start() && aim) ui::mark_line(*viewport_, *director_.start(), *aim);
    }

    void show_messages() {
        for (const std::string& refusal : session_.take_refusals()) {
            refusal_ = "Refused: " + refusal;
            refusal_until_s_ = glfwGetTime() + refusal_shown_s;
        }
        const std::string notice = session_.notice();
        const std::string hint = director_.hint();
        if (!hint.empty()) refusal_until_s_ = 0;
        if (!notice.empty()) ui::show_banner("notice", notice, 0.5F, ui::colours::backdrop * 2.0F);
        if (!hint.empty()) ui::show_banner("hint", hint, 0.97F, ui::colours::accent);
        if (glfwGetTime() < refusal_until_s_) ui::show_banner("refusal", refusal_, 0.97F, ui::colours::refusal);
    }

    gl::Window& window_;
    Session& session_;
    WindowOptions options_;
    ui::Panel panel_;
    ui::SidePanel side_panel_;
    bool panels_hidden_ = false;
    ui::Input input_;
    ui::Gui gui_;
    ui::Director director_;
    std::optional<ui::Viewport> viewport_;
    std::string refusal_;
    double refusal_until_s_ = 0;
};

}  // namespace

Result<> run_window(const Source& source, const WindowOptions& options) {
    catch_interrupts();
    const auto session = TRY(Session::open(source, options.kiosk));
    const std::string subject = source.address.value_or(fs::path(source.scenario.name).filename().string());
    const auto window = TRY(gl::Window::open("Footfall - " + subject, options.kiosk));
    return Studio(*window, *session, options).run();
}

}  // namespace footfall::app
