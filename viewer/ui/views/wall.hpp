#pragma once

#include <chrono>

#include "viewer/render/renderer.hpp"
#include "viewer/ui/views/navigator.hpp"
#include "viewer/ui/views/picture.hpp"

namespace footfall::ui {

// Equal cells in reading order, in the grid that lets pictures of these shapes cover the most.
std::vector<Box2> wall_cells(const Box2& area, std::span<const ivec2> shapes, float gap);

// Several of a world's cameras side by side, each with its own lens and sensor.
class Wall {
public:
    static constexpr size_t most_monitors = 16;

    struct Monitor {
        std::string name;
        Picture picture;  // Without a film until it has had its first turn.
        std::unique_ptr<render::Film> film;
        std::tuple<std::shared_ptr<const scene::World>, double, uint64_t> drawn_for;
    };

    // Brings the pictures up to date in turn, one at least and then for as long as `budget` lasts. Names that the world
    // lacks are passed over.
    Result<> expose(render::Renderer& renderer, const std::shared_ptr<const scene::World>& world,
                    std::span<const std::string> names, const Staging& staging, const Pane& pane,
                    std::chrono::duration<double> budget);
    // Copies them into the window.
    void show() const;

    [[nodiscard]] const std::vector<Monitor>& monitors() const { return monitors_; }
    // Whether some picture had no turn in the last expose(), and needs one.
    [[nodiscard]] bool is_behind() const { return is_behind_; }

private:
    void arrange(std::span<const scene::Camera* const> cameras, const Pane& pane);

    std::vector<Monitor> monitors_;
    size_t next_ = 0;
    bool is_behind_ = false;
};

}  // namespace footfall::ui
