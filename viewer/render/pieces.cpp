#include "viewer/render/pieces.hpp"

#include <bit>

#include "shared/model/pose.hpp"
#include "viewer/scene/frustum.hpp"

namespace footfall::render {

Pieces::Source::Source(std::shared_ptr<const model::Model> placed_model, uint32_t number)
    : model(std::move(placed_model)),
      uploaded(*model, GpuModel::Use::scenery),
      order(number),
      moving_nodes(model::moving_nodes(*model)) {}

void Pieces::update(Roster& roster, std::span<const scene::Placement> placements, Part resting) {
    Roster wanted;
    for (const scene::Placement& placement : placements) {
        const Roster::key_type key{placement.model.get(), std::bit_cast<std::array<float, 16>>(placement.transform)};
        if (Roster::node_type kept = roster.extract(key)) {
            wanted.insert(std::move(kept));
        } else {
            wanted.emplace(key, add(placement, resting));
        }
    }
    for (const auto& [key, ids] : roster) remove(key.first, ids);
    roster = std::move(wanted);
}

std::vector<uint32_t> Pieces::add(const scene::Placement& placement, Part resting) {
    const model::Model& model = *placement.model;
    Source& source = sources_.try_emplace(&model, placement.model, sources_made_).first->second;
    if (source.placements++ == 0) {
        ++sources_made_;
        pose(source);
    }
    std::vector<uint32_t> ids;
    for (size_t node = 0; node < model.nodes.size(); ++node) {
        for (const uint32_t index : model.nodes[node].meshes) {
            const GpuMesh& mesh = source.uploaded.meshes()[index];
            const bool skinned = !model.meshes[index].joints.empty();
            const bool moves = skinned ? mesh.bends : source.moving_nodes[node];
            ids.push_back(add({&source, &mesh, skinned ? model::none : static_cast<int32_t>(node),
                               moves ? Part::moving : resting, placement.transform}));
        }
    }
    return ids;
}

uint32_t Pieces::add(const Piece& piece) {
    if (unused_.empty()) {
        unused_.push_back(static_cast<uint32_t>(pieces_.size()));
        pieces_.emplace_back();
    }
    const uint32_t id = unused_.back();
    unused_.pop_back();
    pieces_[id] = piece;
    if (piece.part == Part::moving) moving_.push_back(id);
    if (piece.part == Part::still) ++revision_;
    locate(id);
    return id;
}

void Pieces::remove(const model::Model* model, const std::vector<uint32_t>& ids) {
    for (const uint32_t id : ids) {
        const Part part = pieces_[id].part;
        octrees_[static_cast<size_t>(part)].remove(id);
        if (part == Part::moving) std::erase(moving_, id);
        if (part == Part::still) ++revision_;
        unused_.push_back(id);
    }
    if (--sources_.at(model).placements == 0) sources_.erase(model);
}

void Pieces::pose(Source& source) const {
    const model::Pose pose = model::playing_pose(*source.model, time_s_);
    source.node_matrices = model::node_matrices(*source.model, pose);
    if (!source.model->joints.empty()) source.uploaded.bend(model::skin_matrices(*source.model, pose));
}

void Pieces::locate(uint32_t id) {
    Piece& piece = pieces_[id];
    piece.to_world = piece.placement;
    if (piece.node != model::none) piece.to_world *= piece.source->node_matrices[piece.node];
    piece.from_world = glm::inverse(piece.to_world);
    piece.mirrored = glm::determinant(glm::mat3(piece.to_world)) < 0;
    piece.bounds = scene::transformed(piece.mesh->bounds, piece.to_world);
    if (!std::isfinite(glm::length(piece.bounds.size()))) piece.bounds = {};
    scene::Octree& octree = octrees_[static_cast<size_t>(piece.part)];
    piece.bounds.empty() ? octree.remove(id) : octree.place(id, piece.bounds);
}

void Pieces::set_time(double time_s) {
    if (std::exchange(time_s_, time_s) == time_s) return;
    for (auto& [model, source] : sources_) {
        if (!model->playing_clips.empty()) pose(source);
    }
    for (const uint32_t id : moving_) locate(id);
}

}  // namespace footfall::render
