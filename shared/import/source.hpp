#pragma once

#include <map>
#include <string>

#include <assimp/scene.h>

#include "shared/import/import.hpp"

namespace footfall::import {

// The formats that need treatment of their own.
enum class Format : uint8_t { gltf, collada, fbx, other };

// A file as Assimp has read it.
struct Source {
    const aiScene& scene;
    const Request& request;
    Format format;
    std::map<std::string, uint32_t> node_by_name;  // Indices into Model::nodes.
};

inline vec3 to_glm(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

inline glm::quat to_glm(const aiQuaternion& q) {
    return glm::normalize(glm::quat(q.w, q.x, q.y, q.z));
}

inline glm::mat4 to_glm(const aiMatrix4x4& m) {
    return {m.a1, m.b1, m.c1, m.d1, m.a2, m.b2, m.c2, m.d2, m.a3, m.b3, m.c3, m.d3, m.a4, m.b4, m.c4, m.d4};
}

// One material for each of the source's, with the textures that they use.
void add_materials(const Source& source, Imported& imported);
// Hangs the meshes on the model's nodes. `nodes` has Assimp's node for each, or null.
Result<> add_meshes(const Source& source, const std::vector<const aiNode*>& nodes, model::Model& model);
void add_clips(const Source& source, model::Model& model);

}  // namespace footfall::import
