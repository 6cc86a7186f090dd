#pragma once

#include <csignal>

#include "shared/core/geometry.hpp"
#include "tests/viewer/programs.hpp"

namespace footfall::test {

// A screen of its own, with one viewer on it and a mouse.
class Desk {
public:
    static constexpr ivec2 size{1280, 720};

    explicit Desk(std::vector<std::string> viewer_arguments)
        : screen_(must(Process::start({"Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0",
                                       "1280x720x24", "-fbdir", folder_.path()},
                                      {.pipe_output = true}))),
          display_("DISPLAY=:" + screen_.read_line(std::chrono::minutes(1)).value()) {
        viewer_arguments.insert(viewer_arguments.begin(),
                                {"env", "-u", "WAYLAND_DISPLAY", display_, program("viewer")});
        viewer_ = must(Process::start(viewer_arguments, {.pipe_output = true, .merge_errors = true}));
    }
    // Xvfb removes its socket only when it is asked to end.
    ~Desk() {
        viewer_.reset();
        screen_.signal(SIGTERM);
        screen_.wait(std::chrono::seconds(10));
    }
    Desk(const Desk&) = delete;
    Desk& operator=(const Desk&) = delete;

    Process& viewer() { return *viewer_; }

    void xdotool(std::vector<std::string> arguments) const {
        arguments.insert(arguments.begin(), {"env", display_, "xdotool"});
        EXPECT_EQ(run(arguments).status, 0);
    }
    void click(ivec2 pixel) const {
        xdotool({"mousemove", std::to_string(pixel.x), std::to_string(pixel.y), "click", "1"});
    }

    // The screen's file ends with its pixels, as blue, green, red and a spare byte.
    [[nodiscard]] std::vector<vec3> pixels_round(ivec2 centre, int reach) const {
        const std::string file = must(read_bytes(folder_ / "Xvfb_screen0"));
        const std::string_view bytes = std::string_view(file).substr(file.size() - size_t{4} * size.x * size.y);
        std::vector<vec3> pixels;
        for (int y = centre.y - reach; y <= centre.y + reach; ++y) {
            for (int x = centre.x - reach; x <= centre.x + reach; ++x) {
                const auto part = [&](int index) {
                    return static_cast<uint8_t>(bytes.at(4 * (y * size.x + x) + index));
                };
                pixels.emplace_back(part(2), part(1), part(0));
            }
        }
        return pixels;
    }
    [[nodiscard]] vec3 pixel(ivec2 where) const { return pixels_round(where, 0)[0]; }

private:
    TempFolder folder_;
    Process screen_;
    std::string display_;
    std::optional<Process> viewer_;
};

}  // namespace footfall::test
