#pragma once

#include <vector>

#include "viewer/render/materials.hpp"

namespace footfall::render {

struct IndexRange {
    size_t first = 0;
    GLsizei count = 0;
};

struct GpuMesh {
    const GpuMaterial* material = nullptr;
    GLint base_vertex = 0;
    std::vector<IndexRange> levels;  // Finest first.
    Box3 bounds;

    [[nodiscard]] const IndexRange& level(size_t wanted) const { return levels[std::min(wanted, levels.size() - 1)]; }
    void draw(size_t wanted_level, GLsizei instances = 1, GLuint first_instance = 0) const;
};

// A model's meshes and textures in the GPU's memory. The model must outlive it.
class GpuModel {
public:
    enum class Use : uint8_t {
        scenery,  // Skinned meshes are frozen at rest.
        figure,   // Nothing is blended, because every pixel of a person needs an id.
    };

    GpuModel(const model::Model& model, Use use);

    // As the model numbers them.
    [[nodiscard]] const std::vector<GpuMesh>& meshes() const { return meshes_; }
    void bind() const { glBindVertexArray(layout_.name()); }

private:
    void upload_meshes(const model::Model& model, Use use);

    GpuMaterials materials_;
    std::vector<GpuMesh> meshes_;
    gl::Buffer vertices_;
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

}  // namespace footfall::render
