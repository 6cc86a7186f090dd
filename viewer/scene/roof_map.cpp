#include "viewer/scene/roof_map.hpp"

#include "shared/model/pose.hpp"

namespace footfall::scene {
namespace {

constexpr float finest_cell_m = 0.5F;
constexpr float most_cells_across = 512;
constexpr float neighbourhood_m = 3;

}  // namespace

RoofMap::RoofMap(const World& world)
    : area_{world.floor.low, world.floor.high},
      cell_m_(std::max({finest_cell_m, area_.size().x / most_cells_across, area_.size().y / most_cells_across})),
      size_(glm::max(ivec2(area_.size() / cell_m_), 1)),
      top_m_(static_cast<size_t>(size_.x) * size_.y, -infinity) {
    for (const Placement& placement : world.placements) {
        const model::Model& model = *placement.model;
        const std::vector<glm::mat4> matrices = model::node_matrices(model, model::rest_pose(model));
        for (size_t node = 0; node < matrices.size(); ++node) {
            const glm::mat4 transform = placement.transform * matrices[node];
            for (const uint32_t index : model.nodes[node].meshes) {
                const model::Mesh& mesh = model.meshes[index];
                const bool is_foliage = model.materials[mesh.material].alpha_mode == model::AlphaMode::mask;
                if (is_foliage || !mesh.joints.empty()) continue;
                const auto corner = [&](size_t i) {
                    return vec3(transform * vec4(mesh.positions[mesh.indices[i]], 1));
                };
                for (size_t i = 0; i + 2 < mesh.indices.size(); i += 3) {
                    add_triangle(corner(i), corner(i + 1), corner(i + 2));
                }
            }
        }
    }
}

void RoofMap::add_triangle(vec3 a, vec3 b, vec3 c) {
    const auto in_cells = [this](vec3 point) { return (vec2(point) - area_.low) / cell_m_ - 0.5F; };
    const vec2 p = in_cells(a);
    const vec2 q = in_cells(b);
    const vec2 r = in_cells(c);
    const float area = cross(q - p, r - p);
    if (!std::isnormal(area)) return;
    const ivec2 first(glm::clamp(glm::ceil(glm::min(p, glm::min(q, r))), vec2(0), vec2(size_)));
    const ivec2 last(glm::clamp(glm::floor(glm::max(p, glm::max(q, r))), vec2(-1), vec2(size_ - 1)));
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            const vec2 cell(x, y);
            const vec3 shares =
                vec3(cross(q - cell, r - cell), cross(r - cell, p - cell), cross(p - cell, q - cell)) / area;
            if (std::min({shares.x, shares.y, shares.z}) < 0) continue;
            float& top_m = top_m_[y * size_.x + x];
            top_m = std::max(top_m, glm::dot(shares, vec3(a.z, b.z, c.z)));
        }
    }
}

float RoofMap::indoors(vec3 point) const {
    const float radius = std::max(neighbourhood_m / cell_m_, 1.5F);
    const vec2 centre = (vec2(point) - area_.low) / cell_m_ - 0.5F;
    const ivec2 first(glm::clamp(centre - radius, vec2(0), vec2(size_)));
    const ivec2 last(glm::clamp(centre + radius, vec2(-1), vec2(size_ - 1)));
    float covered = 0;
    // This fades the answer out beyond the map's edge, where the weights dwindle.
    float total = 0.05F;
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            const float weight = std::max(1 - glm::distance(vec2(x, y), centre) / radius, 0.0F);
            covered += weight * glm::smoothstep(-0.3F, 0.0F, top_m_[y * size_.x + x] - point.z);
            total += weight;
        }
    }
    return glm::smoothstep(0.55F, 0.9F, covered / total);
}

}  // namespace footfall::scene
