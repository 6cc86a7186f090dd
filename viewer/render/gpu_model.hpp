#pragma once

#include <vector>

#include "shared/model/model.hpp"
#include "viewer/gl/programs.hpp"

namespace footfall::render {

struct GpuMaterial {
    const model::Material* source = nullptr;
    model::AlphaMode alpha_mode{};  // What its alpha really calls for, which files often overstate.
    const gl::Texture* colour_map = nullptr;
    const gl::Texture* normal_map = nullptr;
    bool is_leaf = false;
};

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
    void upload_materials(const model::Model& model, Use use);
    void upload_meshes(const model::Model& model, Use use);

    std::vector<gl::Texture> colour_maps_;
    std::vector<gl::Texture> normal_maps_;
    std::vector<GpuMaterial> materials_;
    std::vector<GpuMesh> meshes_;
    gl::Buffer vertices_;
    gl::Buffer indices_;
    gl::VertexArray layout_ = gl::VertexArray::create();
};

// A pair of shaders that draws meshes, and how much of their materials it needs.
struct MeshShaders {
    enum class Needs : uint8_t { outline, colour, everything };

    std::string_view vertex;
    std::string_view fragment;
    Needs needs = Needs::outline;
    std::vector<gl::Option> options;
    bool both_sides = false;  // Draws the backs even of materials that have none.

    // Selects the program for this material, and gives it the material.
    gl::Uniforms use(gl::Programs& programs, const GpuMaterial& material) const;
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
