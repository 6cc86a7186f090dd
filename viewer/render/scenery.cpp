#include "viewer/render/scenery.hpp"

#include <functional>

#include "shared/model/pose.hpp"

namespace footfall::render {

Scenery::Scenery(const scene::World& world) {
    for (const scene::Placement& placement : world.placements) add(placement, false);
}

void Scenery::set_barriers(const scene::Barriers& barriers) {
    if (barriers == barriers_) return;
    barriers_ = barriers;
    ++revision_;
    std::erase_if(solid_, std::mem_fn(&Piece::is_barrier));
    std::erase_if(blended_, std::mem_fn(&Piece::is_barrier));
    if (!barriers) return;
    for (const scene::Placement& placement : *barriers) add(placement, true);
}

void Scenery::add(const scene::Placement& placement, bool is_barrier) {
    const model::Model& model = *placement.model;
    const GpuModel& uploaded = models_.try_emplace(placement.model, model, GpuModel::Use::scenery).first->second;
    const std::vector<glm::mat4> matrices = model::node_matrices(model, model::rest_pose(model));
    for (size_t node = 0; node < matrices.size(); ++node) {
        for (const uint32_t index : model.nodes[node].meshes) {
            const GpuMesh& mesh = uploaded.meshes()[index];
            if (mesh.bounds.empty()) continue;
            const bool skinned = !model.meshes[index].joints.empty();
            const glm::mat4 to_world = skinned ? placement.transform : placement.transform * matrices[node];
            const Piece piece{&uploaded, &mesh, to_world, scene::transformed(mesh.bounds, to_world), is_barrier};
            if (!std::isfinite(glm::length(piece.bounds.size()))) continue;
            (mesh.material->alpha_mode == model::AlphaMode::blend ? blended_ : solid_).push_back(piece);
            if (!is_barrier) bounds_.add(piece.bounds);
        }
    }
}

void Scenery::draw_solid(Device& device, const View& view, const MeshShaders& shaders) const {
    draw(device, nearest_first(solid_, view), shaders);
}

void Scenery::draw_blended(Device& device, const View& view, const MeshShaders& shaders) const {
    std::vector<const Piece*> pieces = nearest_first(blended_, view);
    std::ranges::reverse(pieces);
    draw(device, pieces, shaders);
}

std::vector<const Scenery::Piece*> Scenery::nearest_first(const std::vector<Piece>& pieces, const View& view) {
    const scene::Frustum frustum = view.frustum();
    std::vector<const Piece*> seen;
    for (const Piece& piece : pieces) {
        if (frustum.touches(piece.bounds)) seen.push_back(&piece);
    }
    const auto distance_m = [&](const Piece* piece) { return glm::distance(piece->bounds.centre(), view.eye); };
    std::ranges::stable_sort(seen, {}, distance_m);
    return seen;
}

void Scenery::draw(Device& device, const std::vector<const Piece*>& pieces, const MeshShaders& shaders) {
    for (const Piece* piece : pieces) {
        const gl::Uniforms uniforms = shaders.use(device.programs, *piece->mesh->material);
        const glm::mat3 turn(piece->to_world);
        const bool mirrored = glm::determinant(turn) < 0;
        // The cofactors turn normals as the inverse transpose does, and exist for a model squashed flat too.
        const glm::mat3 cofactors(glm::cross(turn[1], turn[2]), glm::cross(turn[2], turn[0]),
                                  glm::cross(turn[0], turn[1]));
        const float size = glm::length(cofactors[0]) + glm::length(cofactors[1]) + glm::length(cofactors[2]);
        uniforms.set("to_world", piece->to_world);
        uniforms.set("normal_to_world", cofactors * ((mirrored ? -3.0F : 3.0F) / std::max(size, 1e-30F)));
        glFrontFace(mirrored ? GL_CCW : GL_CW);
        piece->model->bind();
        piece->mesh->draw(0);
    }
}

}  // namespace footfall::render
