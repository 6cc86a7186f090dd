#pragma once

#include "viewer/render/take.hpp"

namespace footfall::render {

// The particles of one frame. Each is worked out afresh from its number and the time, by a compute shader that
// includes shaders/particle.glsl, so nothing is carried from frame to frame and nothing is read back.
class ParticleStore {
public:
    static constexpr int capacity = 1 << 17;

    [[nodiscard]] int room() const { return capacity - count_; }
    // Puts a compute shader to use, for add() to run.
    static gl::Uniforms use(const Take& take, std::string_view shader, const std::vector<gl::Option>& options = {});
    // As many as there is room for.
    void add(const gl::Uniforms& uniforms, int count);
    // Blends them over the sheet's light in the order in which they were added, and forgets them.
    void draw(const Take& take);

private:
    gl::Texture texels_;
    gl::VertexArray no_vertices_ = gl::VertexArray::create();
    int count_ = 0;
};

}  // namespace footfall::render
