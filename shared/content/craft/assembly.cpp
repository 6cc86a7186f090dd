#include "shared/content/craft/assembly.hpp"

#include <set>

#include "shared/model/simplify.hpp"

namespace footfall::content {
namespace {

model::Mesh finished(Assembly::Faces faces) {
    model::Mesh mesh = std::move(faces.mesh);
    const auto plain = static_cast<ptrdiff_t>(mesh.indices.size());
    mesh.indices.insert(mesh.indices.end(), faces.trim.begin(), faces.trim.end());
    model::weld(mesh);
    if (!faces.trim.empty()) mesh.coarser_indices.emplace_back(mesh.indices.begin(), mesh.indices.begin() + plain);
    return mesh;
}

class Assembler {
public:
    Assembler(std::span<Assembly> assemblies, Detail detail) : assemblies_(assemblies) {
        std::set<Surface> used;
        for (const Assembly& assembly : assemblies) {
            for (const auto& entry : assembly.faces) used.insert(entry.first);
        }
        add_materials(used, detail, model_);
        for (Assembly& assembly : assemblies) {
            std::vector<uint32_t>& own = meshes_.emplace_back();
            for (auto& [surface, faces] : assembly.faces) {
                if (faces.mesh.indices.empty() && faces.trim.empty()) continue;
                own.push_back(model_.meshes.size());
                model::Mesh& mesh = model_.meshes.emplace_back(finished(std::move(faces)));
                mesh.material = static_cast<int32_t>(std::distance(used.begin(), used.find(surface)));
                mesh.name = model_.materials[mesh.material].name;
            }
        }
    }

    model::Model model() && {
        fill(add_node(model::none, {}), 0);
        return std::move(model_);
    }

private:
    uint32_t add_node(int32_t parent, const model::Transform& rest, const std::string& name = {}) {
        model_.nodes.push_back({name, parent, rest});
        return model_.nodes.size() - 1;
    }

    void fill(uint32_t node, uint32_t index) {
        const Assembly& assembly = assemblies_[index];
        const auto parent = static_cast<int32_t>(node);
        model_.nodes[node].meshes = meshes_[index];
        for (const auto& [light, place] : assembly.lights) {
            model_.lights.emplace_back(light).node = add_node(parent, place);
        }
        for (const auto& [emitter, place] : assembly.emitters) {
            model_.emitters.emplace_back(emitter).node = add_node(parent, place);
        }
        for (const auto& [child, place] : assembly.children) fill(add_child(parent, child, place), child.assembly);
    }

    uint32_t add_child(int32_t parent, const Assembly::Child& child, const model::Transform& place) {
        if (child.motion.empty()) return add_node(parent, place, child.name);
        const uint32_t node = add_node(static_cast<int32_t>(add_node(parent, place)), child.motion[0], child.name);
        model_.playing_clips.push_back(model_.clips.size());
        model_.clips.push_back({child.name, child.loop_s, {{node, child.motion}}});
        return node;
    }

    std::span<Assembly> assemblies_;
    std::vector<std::vector<uint32_t>> meshes_;
    model::Model model_;
};

}  // namespace

model::Model assemble(std::span<Assembly> assemblies, Detail detail) {
    return Assembler(assemblies, detail).model();
}

}  // namespace footfall::content
