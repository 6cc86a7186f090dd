#include "viewer/render/gpu_model.hpp"

#include "shared/model/pose.hpp"

namespace footfall::render {
namespace {

struct Vertex {
    vec3 position;
    vec3 normal;
    vec2 uv;
    glm::u8vec4 colour;
    glm::u16vec4 joints;
    vec4 weights;
    uint32_t tint;
};

template <class T>
T entry_or(const std::vector<T>& column, size_t index, T otherwise) {
    return column.empty() ? otherwise : column[index];
}

Vertex vertex_of(const model::Mesh& mesh, size_t index) {
    return {mesh.positions[index],
            entry_or(mesh.normals, index, vec3(0, 0, 1)),
            entry_or(mesh.uvs, index, vec2(0)),
            entry_or(mesh.colours, index, glm::u8vec4(255)),
            entry_or(mesh.joints, index, glm::u16vec4(0)),
            entry_or(mesh.weights, index, vec4(1, 0, 0, 0)),
            entry_or<uint8_t>(mesh.tints, index, 0)};
}

void freeze(Vertex& vertex, const std::vector<glm::mat4>& skin) {
    glm::mat4 blended(0);
    for (int i = 0; i < 4; ++i) blended += skin[vertex.joints[i]] * vertex.weights[i];
    vertex.position = blended * vec4(vertex.position, 1);
    vertex.normal = blended * vec4(vertex.normal, 0);
}

}  // namespace

void declare_attributes(GLuint binding, std::initializer_list<Attribute> attributes) {
    for (const auto& [location, count, type, offset, scaled] : attributes) {
        glEnableVertexAttribArray(location);
        glVertexAttribBinding(location, binding);
        if (type == GL_FLOAT || scaled) {
            glVertexAttribFormat(location, count, type, scaled, static_cast<GLuint>(offset));
        } else {
            glVertexAttribIFormat(location, count, type, static_cast<GLuint>(offset));
        }
    }
}

void GpuMesh::draw(size_t wanted_level, GLsizei instances, GLuint first_instance) const {
    const IndexRange& range = level(wanted_level);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset into the buffer as a pointer.
    const auto* offset = reinterpret_cast<const void*>(range.first * sizeof(uint32_t));
    glDrawElementsInstancedBaseVertexBaseInstance(GL_TRIANGLES, range.count, GL_UNSIGNED_INT, offset, instances,
                                                  base_vertex, first_instance);
}

GpuModel::GpuModel(const model::Model& model, Use use) : materials_(model, use == Use::figure) {
    upload_meshes(model, use);
    bind();
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.name());
    glBindVertexBuffer(0, vertices_.name(), 0, sizeof(Vertex));
    declare_attributes(0, {{0, 3, GL_FLOAT, offsetof(Vertex, position)},
                           {1, 3, GL_FLOAT, offsetof(Vertex, normal)},
                           {2, 2, GL_FLOAT, offsetof(Vertex, uv)},
                           {3, 4, GL_UNSIGNED_BYTE, offsetof(Vertex, colour), true},
                           {4, 4, GL_UNSIGNED_SHORT, offsetof(Vertex, joints)},
                           {5, 4, GL_FLOAT, offsetof(Vertex, weights)},
                           {11, 1, GL_UNSIGNED_INT, offsetof(Vertex, tint)}});
}

void GpuModel::upload_meshes(const model::Model& model, Use use) {
    const std::vector<glm::mat4> rest_skin = model::skin_matrices(model, model::rest_pose(model));
    std::vector<Vertex> vertices;
    std::vector<uint32_t> indices;
    for (const model::Mesh& mesh : model.meshes) {
        GpuMesh& uploaded =
            meshes_.emplace_back(GpuMesh{&materials_[mesh.material], static_cast<GLint>(vertices.size())});
        for (size_t i = 0; i < mesh.positions.size(); ++i) {
            Vertex& vertex = vertices.emplace_back(vertex_of(mesh, i));
            if (use == Use::scenery && !mesh.joints.empty()) freeze(vertex, rest_skin);
            uploaded.bounds.add(vertex.position);
        }
        for (size_t level = 0; level <= mesh.coarser_indices.size(); ++level) {
            const std::vector<uint32_t>& own = level == 0 ? mesh.indices : mesh.coarser_indices[level - 1];
            uploaded.levels.push_back({indices.size(), static_cast<GLsizei>(own.size())});
            indices.insert(indices.end(), own.begin(), own.end());
        }
    }
    vertices_.fill<Vertex>(vertices, GL_STATIC_DRAW);
    indices_.fill<uint32_t>(indices, GL_STATIC_DRAW);
}

}  // namespace footfall::render
