#pragma once

#include <functional>
#include <map>
#include <span>
#include <tuple>
#include <vector>

#include "viewer/render/device.hpp"
#include "viewer/render/gpu_model.hpp"
#include "viewer/scene/actors.hpp"

namespace footfall::render {

// One person in one pass.
struct Appearance {
    uint32_t actor = 0;   // An index into the frame's actors.
    float height_px = 0;  // Decides their level of detail.
    vec4 window{};        // These two are for silhouettes; see shaders/silhouette.vert.
    vec4 tile{};
};

// Draws the people of one frame, with one instanced draw for each mesh and level of detail that is in use.
class Crowd {
    struct GpuFigure;

public:
    // The people of one pass, in the GPU's memory.
    struct Batches {
        struct Batch {
            const GpuFigure* figure;
            size_t level;
            GLuint first;
            GLsizei count;
        };
        std::vector<Batch> batches;
        gl::Buffer instances;
        GLsizei count = 0;
    };

    Crowd();

    // The actors must stay as they are until the next frame begins.
    void begin_frame(std::span<const scene::Actor> actors, vec3 eye, float focal_px, float pixels_per_triangle);

    [[nodiscard]] std::span<const scene::Actor> actors() const { return actors_; }
    [[nodiscard]] const scene::Sphere& bounds(uint32_t actor) const { return states_[actor].bounds; }
    // As large as the camera sees them.
    [[nodiscard]] Appearance appearance(uint32_t actor) const { return {actor, states_[actor].height_px}; }
    [[nodiscard]] std::vector<Appearance> in_view(const View& view) const;

    // Poses those who have no pose yet.
    Batches prepare(std::span<const Appearance> appearances);
    // `set_up` gives each program its own uniforms.
    void draw(Device& device, const Batches& people, const MeshShaders& shaders,
              const std::function<void(const gl::Uniforms&)>& set_up = {});
    // Four vertices for each person, with the program in use.
    void draw_squares(const Batches& people) const;

private:
    struct GpuFigure {
        explicit GpuFigure(std::shared_ptr<const model::Model> figure_model, size_t number);

        std::shared_ptr<const model::Model> model;
        GpuModel uploaded;
        std::vector<const GpuMesh*> meshes;
        std::vector<size_t> triangles;  // At each level of detail.
        size_t order;                   // Draws go by this and not by address, so that they repeat exactly.
    };

    struct State {
        scene::Sphere bounds;
        float height_px = 0;
        std::optional<uint32_t> pose_slot;
        uint32_t colour_slot = 0;
    };

    const GpuFigure& figure_of(const scene::Actor& actor);
    void dress(uint32_t actor);
    uint32_t add_pose(const scene::Figure& figure, const scene::Gait& gait);
    uint32_t shared_pose(const scene::Actor& actor);
    void upload_slots();

    std::map<const model::Model*, GpuFigure> figures_;
    std::span<const scene::Actor> actors_;
    std::vector<State> states_;
    float pixels_per_triangle_ = 1;
    std::map<std::pair<const scene::Figure*, int>, uint32_t> shared_poses_;
    std::vector<vec4> texels_;  // See shaders/skinning.glsl.
    size_t texels_uploaded_ = 0;
    gl::Texture slots_;
    gl::VertexArray squares_ = gl::VertexArray::create();
};

}  // namespace footfall::render
