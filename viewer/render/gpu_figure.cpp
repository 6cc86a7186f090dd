#include "viewer/render/gpu_figure.hpp"

#include <set>

namespace footfall::render {
namespace {

std::vector<GpuFigure::Sole> soles_of(const scene::Figure& figure) {
    if (!figure.limbs) return {};
    const std::vector<model::Joint>& joints = figure.model->joints;
    const std::vector<glm::mat4> standing = scene::pose_figure(figure, {});
    const vec2 ahead_m(0.035F * figure.model->character->height_m, 0);
    std::vector<GpuFigure::Sole> soles;
    for (const scene::Limbs::Leg& leg : figure.limbs->legs) {
        const auto found = std::ranges::find(joints, leg.foot.front(), &model::Joint::node);
        if (found == joints.end()) return {};
        const auto joint = static_cast<size_t>(found - joints.begin());
        soles.push_back({joint, glm::inverse(standing[joint]) * vec4(leg.standing_at + ahead_m, 0, 1)});
    }
    return soles;
}

}  // namespace

Skin skin_of(const scene::Figure& figure, const scene::Gait& gait, const glm::mat4& then) {
    const std::vector<glm::mat4> matrices = scene::pose_figure(figure, gait);
    const bool moved = then != glm::mat4(1);
    Skin skin;
    skin.reserve(matrices.size());
    for (const glm::mat4& matrix : matrices) skin.emplace_back(glm::transpose(moved ? then * matrix : matrix));
    return skin;
}

GpuFigure::GpuFigure(scene::Figure figure, size_t number)
    : figure_(std::move(figure)),
      uploaded_(*figure_.model, GpuModel::Use::figure),
      order_(number),
      soles_(soles_of(figure_)) {
    std::set<uint32_t> shown;
    for (const model::Node& node : figure_.model->nodes) shown.insert(node.meshes.begin(), node.meshes.end());
    for (const uint32_t index : shown) {
        meshes_.push_back(&uploaded_.meshes()[index]);
        triangles_.resize(std::max(triangles_.size(), meshes_.back()->levels.size()));
    }
    for (size_t level = 0; level < triangles_.size(); ++level) {
        for (const GpuMesh* mesh : meshes_) triangles_[level] += mesh->level(level).indices / 3;
    }
}

size_t GpuFigure::level_within(float triangles) const {
    size_t level = 0;
    while (level + 1 < triangles_.size() && static_cast<float>(triangles_[level]) > triangles) ++level;
    return level;
}

GpuFigure::SharedPose& GpuFigure::shared_pose(scene::StockPose pose) {
    const auto [entry, is_new] = shared_poses_.try_emplace(pose.key());
    if (is_new) entry->second.skin = skin_of(figure_, pose.gait(figure_));
    return entry->second;
}

Impostors::Album& GpuFigure::album() {
    if (album_) return *album_;
    std::vector<bool> cut_out;
    for (const GpuMesh& mesh : uploaded_.meshes()) {
        cut_out.push_back(mesh.material->alpha_mode == model::AlphaMode::mask && mesh.material->colour_map != nullptr);
    }
    return album_.emplace(scene::ImpostorPainter(figure_, level_within(impostor_triangles), cut_out));
}

}  // namespace footfall::render
