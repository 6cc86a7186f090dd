#pragma once

#include <functional>

#include "viewer/render/take.hpp"

namespace footfall::render {

// What moves far enough during the exposure to blur.
struct Movers {
    bool camera = false;
    bool scenery = false;
    std::vector<Appearance> people;

    [[nodiscard]] bool any() const { return camera || scenery || !people.empty(); }
};

// Nothing while motion blur is off.
Movers find_movers(const Take& take);

// Blurs each pixel along the way that it moves while the shutter is open, which is centred on the frame's time. The
// ways come from velocities, so no earlier frame is needed. After McGuire et al. 2012 and Jimenez 2014.
class MotionPass {
public:
    // Puts a program of these two shaders to use, with all that shaders/develop.glsl needs.
    using UseProgram = std::function<gl::Uniforms(std::string_view vertex, std::string_view fragment)>;

    explicit MotionPass(ivec2 sheet_size);

    // Finds the ways.
    void draw(const Take& take, const Movers& movers);
    // Whether blur() covers all of the sheet, and not only the tiles that something moves through.
    [[nodiscard]] bool is_everywhere() const { return is_everywhere_; }
    // Develops the blurred light into the target that is bound.
    void blur(const Take& take, const UseProgram& use) const;

private:
    void find_tiles(Device& device) const;

    int tile_px_;
    Layer motions_;   // Half the way, in pixels.
    Layer longest_;   // The longest in each tile,
    Layer reaching_;  // and the longest that reaches into it.
    gl::Buffer shutter_;
    gl::VertexArray no_vertices_ = gl::VertexArray::create();
    bool is_everywhere_ = false;
};

}  // namespace footfall::render
