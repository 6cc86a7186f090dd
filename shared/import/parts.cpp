// The names by which a user hides a model's parts or gives them textures.

#include <span>

#include <fnmatch.h>

#include "shared/core/text.hpp"
#include "shared/import/source.hpp"

namespace footfall::import {
namespace {

// A mesh goes by its own name, its material's, and those of the nodes that it hangs from, below the root.
std::vector<std::string> names_of(const aiScene& scene, const aiNode& node, const aiMesh& mesh) {
    std::vector<std::string> names{node.mName.C_Str(), mesh.mName.C_Str(), material_name(scene, mesh.mMaterialIndex)};
    for (const aiNode* above = node.mParent; above != nullptr && above->mParent != nullptr; above = above->mParent) {
        names.emplace_back(above->mName.C_Str());
    }
    return names;
}

}  // namespace

Result<> check_fits(const std::string& pattern, std::vector<std::string> names, std::string_view kind) {
    if (std::ranges::any_of(names, [&](const std::string& name) { return name_fits(pattern, name); })) return {};
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    std::erase(names, "");
    return bad_input("it has no {} named '{}'; {}", kind, pattern, suggestion(pattern, names));
}

bool name_fits(const std::string& pattern, const std::string& name) {
    return pattern == name || fnmatch(pattern.c_str(), name.c_str(), FNM_CASEFOLD | FNM_NOESCAPE) == 0;
}

std::string material_name(const aiScene& scene, unsigned index) {
    const std::string name = index < scene.mNumMaterials ? scene.mMaterials[index]->GetName().C_Str() : "";
    return name.empty() ? std::to_string(index + 1) : name;
}

Result<> check_patterns(const Source& source) {
    if (source.request.hidden.empty() && source.request.images.empty()) return {};
    std::vector<std::string> parts;
    std::vector<std::string> materials;
    for (const aiNode* node : std::span(source.nodes).subspan(1)) {
        for (const unsigned index : std::span(node->mMeshes, node->mNumMeshes)) {
            if (index >= source.scene.mNumMeshes) continue;
            const aiMesh& mesh = *source.scene.mMeshes[index];
            std::ranges::move(names_of(source.scene, *node, mesh), std::back_inserter(parts));
            materials.push_back(material_name(source.scene, mesh.mMaterialIndex));
        }
    }
    for (const std::string& pattern : source.request.hidden) TRY(check_fits(pattern, parts, "part"));
    for (const Images& images : source.request.images) TRY(check_fits(images.material, materials, "material"));
    return {};
}

bool is_hidden(const Source& source, const aiNode& node, const aiMesh& mesh) {
    return std::ranges::any_of(source.request.hidden, [&](const std::string& pattern) {
        return std::ranges::any_of(names_of(source.scene, node, mesh),
                                   [&](const std::string& name) { return name_fits(pattern, name); });
    });
}

}  // namespace footfall::import
