#include <span>

#include <glm/gtc/matrix_inverse.hpp>

#include "shared/import/source.hpp"
#include "shared/model/colour.hpp"
#include "shared/model/pose.hpp"
#include "shared/model/simplify.hpp"

namespace footfall::import {
namespace {

using model::Mesh;
using model::Model;

Result<std::vector<uint32_t>> triangles_of(const aiMesh& in) {
    std::vector<uint32_t> indices;
    for (const aiFace& face : std::span(in.mFaces, in.mNumFaces)) {
        if (face.mNumIndices == 3) indices.insert(indices.end(), face.mIndices, face.mIndices + 3);
    }
    if (!indices.empty() && std::ranges::max(indices) >= in.mNumVertices) {
        return bad_input("mesh '{}' uses a vertex that does not exist; export it again", in.mName.C_Str());
    }
    return indices;
}

bool usable(vec3 normal) {
    const float length = glm::length(normal);
    return length > 1e-12F && length < infinity;
}

// Exporters leave zeros and worse, which take the normal of a triangle of theirs.
void mend_normals(Mesh& mesh) {
    for (size_t i = 0; i < mesh.indices.size(); ++i) {
        if (usable(mesh.normals[mesh.indices[i]])) continue;
        const auto corner = [&](size_t k) { return mesh.positions[mesh.indices[i - i % 3 + k]]; };
        mesh.normals[mesh.indices[i]] = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
    }
    for (vec3& normal : mesh.normals) normal = usable(normal) ? glm::normalize(normal) : vec3(0, 0, 1);
}

void read_vertices(const Source& source, const aiMesh& in, Mesh& mesh) {
    aiString texture;
    unsigned channel = 0;
    const bool textured = source.scene.mMaterials[in.mMaterialIndex]->GetTexture(aiTextureType_DIFFUSE, 0, &texture,
                                                                                 nullptr, &channel) == AI_SUCCESS;
    const aiVector3D* uvs = in.mTextureCoords[in.HasTextureCoords(channel) ? channel : 0];
    // Outside glTF, the vertex colours of a textured mesh are mostly masks for some game's shader.
    const aiColor4D* colours = source.format == Format::gltf || !textured ? in.mColors[0] : nullptr;
    for (unsigned i = 0; i < in.mNumVertices; ++i) {
        mesh.positions.push_back(to_glm(in.mVertices[i]));
        mesh.normals.push_back(in.HasNormals() ? to_glm(in.mNormals[i]) : vec3(0));
        if (uvs != nullptr) {
            mesh.uvs.push_back(std::isfinite(uvs[i].x + uvs[i].y) ? vec2(uvs[i].x, 1 - uvs[i].y) : vec2(0));
        }
        if (colours != nullptr) {
            const vec3 colour(colours[i].r, colours[i].g, colours[i].b);
            mesh.colours.push_back(
                model::to_bytes(source.format == Format::gltf ? model::to_srgb(colour) : colour, colours[i].a));
        }
    }
    mend_normals(mesh);
}

Result<uint16_t> joint_for(uint32_t node, const glm::mat4& inverse_bind, Model& model) {
    const auto found = std::ranges::find_if(model.joints, [&](const model::Joint& joint) {
        return joint.node == node && joint.inverse_bind == inverse_bind;
    });
    const auto index = static_cast<size_t>(found - model.joints.begin());
    if (index > UINT16_MAX) return bad_input("it has over {} joints; export fewer", UINT16_MAX);
    if (index == model.joints.size()) model.joints.push_back({node, inverse_bind});
    return static_cast<uint16_t>(index);
}

void keep_if_among_strongest(uint16_t joint, float weight, glm::u16vec4& joints, vec4& weights) {
    for (int k = 0; k < 4; ++k) {
        if (weight <= weights[k]) continue;
        std::swap(weight, weights[k]);
        std::swap(joint, joints[k]);
    }
}

// Vertices that no bone holds follow the mesh's own node.
Result<> read_skin(const Source& source, const aiMesh& in, uint32_t own_node, Mesh& mesh, Model& model) {
    mesh.joints.assign(in.mNumVertices, glm::u16vec4(0));
    mesh.weights.assign(in.mNumVertices, vec4(0));
    for (const aiBone* bone : std::span(in.mBones, in.mNumBones)) {
        const auto node = source.node_by_name.find(bone->mName.C_Str());
        if (node == source.node_by_name.end()) continue;
        std::optional<uint16_t> joint;
        for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights)) {
            const unsigned vertex = weight.mVertexId;
            if (vertex >= in.mNumVertices || !(weight.mWeight > 0)) continue;
            if (!joint) joint = TRY(joint_for(node->second, to_glm(bone->mOffsetMatrix), model));
            keep_if_among_strongest(*joint, weight.mWeight, mesh.joints[vertex], mesh.weights[vertex]);
        }
    }
    for (unsigned i = 0; i < in.mNumVertices; ++i) {
        const float sum = glm::dot(mesh.weights[i], vec4(1));
        if (sum > 1e-6F) {
            mesh.weights[i] /= sum;
        } else {
            mesh.joints[i] = {TRY(joint_for(own_node, glm::mat4(1), model)), 0, 0, 0};
            mesh.weights[i] = {1, 0, 0, 0};
        }
    }
    return {};
}

Result<Mesh> read_mesh(const Source& source, const aiMesh& in, uint32_t node, Model& model) {
    Mesh mesh{.name = in.mName.C_Str(), .material = static_cast<int32_t>(in.mMaterialIndex)};
    if (in.mMaterialIndex >= source.scene.mNumMaterials) {
        return bad_input("mesh '{}' uses a material that does not exist; export it again", mesh.name);
    }
    mesh.indices = TRY(triangles_of(in));
    if (mesh.indices.empty()) return mesh;
    read_vertices(source, in, mesh);
    if (in.HasBones() || source.request.purpose != Purpose::scenery) TRY(read_skin(source, in, node, mesh, model));
    model::weld(mesh);
    return mesh;
}

void bake(const glm::mat4& matrix, Mesh& mesh) {
    const glm::mat3 for_normals = glm::inverseTranspose(glm::mat3(matrix));
    for (vec3& position : mesh.positions) position = matrix * vec4(position, 1);
    for (vec3& normal : mesh.normals) normal = for_normals * normal;
    if (glm::determinant(glm::mat3(matrix)) < 0) {
        for (size_t i = 0; i < mesh.indices.size(); i += 3) std::swap(mesh.indices[i + 1], mesh.indices[i + 2]);
    }
    mend_normals(mesh);
}

// The true matrix of each node that stands still and is mirrored or sheared. Its meshes have that matrix baked in,
// since a Transform cannot shear, and a mirror turns triangles inside out.
std::vector<std::optional<glm::mat4>> matrices_to_bake(const std::vector<const aiNode*>& nodes, const Model& model) {
    std::vector<bool> moves(nodes.size());
    for (const model::Clip& clip : model.clips) {
        for (const model::Track& track : clip.tracks) moves[track.node] = true;
    }
    const std::vector<glm::mat4> kept = model::node_matrices(model, model::rest_pose(model));
    std::vector<glm::mat4> exact = kept;
    std::vector<std::optional<glm::mat4>> to_bake(nodes.size());
    for (size_t i = 1; i < nodes.size(); ++i) {
        const int32_t parent = model.nodes[i].parent;
        exact[i] = exact[parent] * to_glm(nodes[i]->mTransformation);
        moves[i] = moves[i] || moves[parent];
        bool awkward = glm::determinant(glm::mat3(exact[i])) < 0;
        for (int axis = 0; axis < 4; ++axis) {
            awkward = awkward || glm::distance(exact[i][axis], kept[i][axis]) > 1e-4F * glm::length(exact[i][axis]);
        }
        if (awkward && !moves[i]) to_bake[i] = exact[i];
    }
    return to_bake;
}

}  // namespace

Result<> add_meshes(const Source& source, Model& model) {
    const std::vector<const aiNode*>& nodes = source.nodes;
    const std::vector<std::optional<glm::mat4>> to_bake = matrices_to_bake(nodes, model);
    model::Node baked{.name = "baked"};
    std::map<unsigned, uint32_t> shared;  // From Assimp's index to ours, for meshes that any node can use as they are.
    for (uint32_t i = 1; i < nodes.size(); ++i) {
        for (const unsigned index : std::span(nodes[i]->mMeshes, nodes[i]->mNumMeshes)) {
            if (index >= source.scene.mNumMeshes) return bad_input("a node's mesh does not exist; export it again");
            if (is_hidden(source, *nodes[i], *source.scene.mMeshes[index])) continue;
            if (const auto found = shared.find(index); found != shared.end() && !to_bake[i]) {
                model.nodes[i].meshes.push_back(found->second);
                continue;
            }
            Mesh mesh = TRY(read_mesh(source, *source.scene.mMeshes[index], i, model));
            if (mesh.indices.empty()) continue;
            const auto added = static_cast<uint32_t>(model.meshes.size());
            const bool rigid = mesh.joints.empty();
            if (rigid && to_bake[i]) {
                bake(*to_bake[i], mesh);
                baked.meshes.push_back(added);
            } else {
                if (rigid) shared[index] = added;
                model.nodes[i].meshes.push_back(added);
            }
            model.meshes.push_back(std::move(mesh));
        }
    }
    if (!baked.meshes.empty()) model.nodes.push_back(std::move(baked));
    return {};
}

}  // namespace footfall::import
