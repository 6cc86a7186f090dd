#include "viewer/render/gpu_model.hpp"

#include "shared/model/pose.hpp"
#include "viewer/gl/driver.hpp"
#include "viewer/render/device.hpp"

namespace footfall::render {
namespace {

using model::AlphaMode;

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

// Keeps every other pixel, until the driver can hold it.
model::Texture shrunk(const model::Texture& texture, uint32_t most_px) {
    const uint32_t step = (std::max(texture.width, texture.height) + most_px - 1) / most_px;
    model::Texture small{std::max(texture.width / step, 1U), std::max(texture.height / step, 1U)};
    for (size_t y = 0; y < small.height; ++y) {
        for (size_t x = 0; x < small.width; ++x) {
            const uint8_t* pixel = &texture.rgba[4 * step * (y * texture.width + x)];
            small.rgba.insert(small.rgba.end(), pixel, pixel + 4);
        }
    }
    return small;
}

gl::Texture upload_texture(const model::Texture& texture, GLenum format) {
    const auto most_px = static_cast<uint32_t>(gl::integer_limit(GL_MAX_TEXTURE_SIZE));
    if (std::max(texture.width, texture.height) > most_px) return upload_texture(shrunk(texture, most_px), format);
    gl::Texture uploaded = gl::Texture::mipmapped(format, ivec2(texture.width, texture.height), texture.rgba.data());
    // In software, anisotropic filtering takes several times as long as the rest of the frame. A bias keeps floors
    // nearly as sharp.
    if (GLAD_GL_EXT_texture_filter_anisotropic != 0 && !gl::draws_in_software()) {
        const int most = gl::integer_limit(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, std::min(most, 8));
    } else {
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, -0.6F);
    }
    return uploaded;
}

// Exporters mark foliage, and even solid walls, as blended. Drawn so, they would have neither depth nor shadows.
AlphaMode true_alpha_mode(const model::Model& model, int32_t index) {
    const model::Material& material = model.materials[index];
    if (material.alpha_mode != AlphaMode::blend || material.base_colour.a < 0.99F) return material.alpha_mode;
    for (const model::Mesh& mesh : model.meshes) {
        const auto is_faint = [](glm::u8vec4 colour) { return colour.a < 250; };
        if (mesh.material == index && std::ranges::any_of(mesh.colours, is_faint)) return AlphaMode::blend;
    }
    if (material.colour_texture == model::none) return AlphaMode::opaque;
    const std::vector<uint8_t>& rgba = model.textures[material.colour_texture].rgba;
    size_t solid = 0;
    size_t partial = 0;
    for (size_t i = 3; i < rgba.size(); i += 4) {
        solid += rgba[i] >= 230 ? 1 : 0;
        partial += rgba[i] > 10 && rgba[i] < 230 ? 1 : 0;
    }
    if (solid == rgba.size() / 4) return AlphaMode::opaque;
    return partial < solid / 2 ? AlphaMode::mask : AlphaMode::blend;
}

// As in shaders/gbuffer.glsl.
float kind_of(const GpuMaterial& material) {
    const vec3 emission = material.source->emission;
    if (std::max({emission.r, emission.g, emission.b}) > 0.005F) return 3;
    if (material.is_leaf) return 2;
    return material.source->metallic > 0.5F ? 1 : 0;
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

GpuModel::GpuModel(const model::Model& model, Use use) {
    upload_materials(model, use);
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

void GpuModel::upload_materials(const model::Model& model, Use use) {
    colour_maps_.resize(model.textures.size());
    normal_maps_.resize(model.textures.size());
    const auto uploaded = [&](std::vector<gl::Texture>& maps, int32_t index, GLenum format) -> const gl::Texture* {
        if (index == model::none) return nullptr;
        if (maps[index].name() == 0) maps[index] = upload_texture(model.textures[index], format);
        return &maps[index];
    };
    for (const model::Material& material : model.materials) {
        AlphaMode mode = true_alpha_mode(model, static_cast<int32_t>(materials_.size()));
        if (use == Use::figure && mode == AlphaMode::blend) mode = AlphaMode::mask;
        materials_.push_back({.source = &material,
                              .alpha_mode = mode,
                              .colour_map = uploaded(colour_maps_, material.colour_texture, GL_SRGB8_ALPHA8),
                              .normal_map = uploaded(normal_maps_, material.normal_texture, GL_RGBA8),
                              .is_leaf = use == Use::scenery && mode == AlphaMode::mask && material.double_sided});
    }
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

gl::Uniforms MeshShaders::use(gl::Programs& programs, const GpuMaterial& material) const {
    const bool cut_out = material.alpha_mode == AlphaMode::mask && material.colour_map != nullptr;
    const bool colour_map = material.colour_map != nullptr && (cut_out || needs != Needs::outline);
    const bool normal_map = material.normal_map != nullptr && needs == Needs::everything;
    std::vector<gl::Option> all = options;
    all.insert(all.end(), {{"CUT_OUT", cut_out}, {"COLOUR_MAP", colour_map}, {"NORMAL_MAP", normal_map}});
    const gl::Uniforms uniforms = programs.use(vertex, fragment, all);

    if (colour_map) material.colour_map->bind(unit::input);
    if (normal_map) material.normal_map->bind(unit::normal_map);
    both_sides || material.source->double_sided ? glDisable(GL_CULL_FACE) : glEnable(GL_CULL_FACE);
    uniforms.set("base_colour", material.source->base_colour);
    if (needs != Needs::outline) {
        uniforms.set("emission", material.source->emission);
        uniforms.set("roughness", material.source->roughness);
        uniforms.set("kind", kind_of(material));
    }
    return uniforms;
}

}  // namespace footfall::render
