#pragma once

#include <span>
#include <vector>

#include "viewer/render/materials.hpp"
#include "viewer/scene/clusters.hpp"

namespace footfall::render {

// One level of detail of a mesh. Each has vertices of its own, in the order of their use.
struct GpuLevel {
    uint32_t first_index = 0;
    uint32_t indices = 0;
    std::vector<scene::Cluster> clusters;  // Only of scenery. They count indices from the model's first.
};

struct GpuMesh {
    const GpuMaterial* material = nullptr;
    std::vector<GpuLevel> levels;  // Finest first.
    Box3 bounds;
    bool bends = false;          // Skinned scenery that its playing clips move.
    scene::Occluders occluders;  // Of opaque scenery's finest level.

    [[nodiscard]] const GpuLevel& level(size_t wanted) const { return levels[std::min(wanted, levels.size() - 1)]; }
    void draw(size_t wanted_level, GLsizei instances, GLuint first_instance) const;
};

// A model's meshes and textures in the GPU's memory. The model must outlive it.
class GpuModel {
public:
    enum class Use : uint8_t {
        scenery,  // Skinned meshes are posed on the CPU.
        figure,   // Nothing is blended, because every pixel of a person needs an id.
    };

    GpuModel(const model::Model& model, Use use);

    // As the model numbers them.
    [[nodiscard]] const std::vector<GpuMesh>& meshes() const { return meshes_; }
    // Selects the vertices of the meshes that bend, or those of the others.
    void bind(bool bending = false) const;
    // Poses the meshes that bend, with one matrix per joint.
    void bend(std::span<const glm::mat4> skin);

private:
    struct Vertex {
        vec3 position;
        vec3 normal;
        vec2 uv;
        glm::u8vec4 colour;
        glm::u16vec4 joints;  // The one with the most weight first.
        vec4 weights;
        uint32_t tint;

        static Vertex of(const model::Mesh& mesh, size_t index);
        [[nodiscard]] Vertex skinned(std::span<const glm::mat4> skin) const;
    };
    struct Upload;

    GpuMaterials materials_;
    std::vector<GpuMesh> meshes_;
    std::vector<std::pair<size_t, std::vector<Vertex>>> unbent_;  // By mesh.
    gl::Buffer vertices_;
    gl::Buffer bent_vertices_;
    gl::Buffer indices_;
    gl::VertexArray layout_ = gl::VertexArray::create();
};

// Declares one input of the vertex array that is bound. Integer inputs have a type, but are not `scaled`.
struct Attribute {
    GLuint location;
    GLint count;
    GLenum type;
    size_t offset;
    bool scaled = false;
};
void declare_attributes(GLuint binding, std::initializer_list<Attribute> attributes);

// Where the inputs come from that change once for each instance.
inline constexpr GLuint instance_binding = 1;

// OpenGL takes an offset into a buffer as a pointer.
inline const void* buffer_offset(size_t bytes) {
    return reinterpret_cast<const void*>(bytes);  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace footfall::render
