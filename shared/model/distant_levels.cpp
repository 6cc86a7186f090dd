#include "shared/model/distant_levels.hpp"

#include <array>

#include <meshoptimizer.h>

#include "shared/model/pose.hpp"

namespace footfall::model {
namespace {

constexpr std::array<size_t, 3> level_triangles{400, 140, 56};

// All meshes as one, as they stand.
struct Surface {
    std::vector<vec3> positions;
    std::vector<std::pair<uint32_t, uint32_t>> origins;  // The mesh and the vertex of each position.
    std::vector<uint32_t> indices;

    [[nodiscard]] vec3 centre(const uint32_t* corners) const {
        return (positions[corners[0]] + positions[corners[1]] + positions[corners[2]]) / 3.0F;
    }
    // As long as twice the area.
    [[nodiscard]] vec3 normal(const uint32_t* corners) const {
        return glm::cross(positions[corners[1]] - positions[corners[0]], positions[corners[2]] - positions[corners[0]]);
    }
};

Surface surface_of(const Model& model) {
    const std::vector<glm::mat4> skin = skin_matrices(model, rest_pose(model));
    Surface surface;
    for (uint32_t i = 0; i < model.meshes.size(); ++i) {
        const Mesh& mesh = model.meshes[i];
        for (const uint32_t index : mesh.indices) surface.indices.push_back(surface.positions.size() + index);
        std::ranges::copy(skinned_positions(mesh, skin), std::back_inserter(surface.positions));
        for (uint32_t k = 0; k < mesh.positions.size(); ++k) surface.origins.emplace_back(i, k);
    }
    return surface;
}

// meshoptimizer takes vertices in one place for a seam, so it is given each place once.
std::vector<uint32_t> simplified(const Surface& surface, std::vector<uint32_t> indices, size_t triangles) {
    std::vector<uint32_t> place_of(surface.positions.size());
    const size_t count = meshopt_generateVertexRemap(place_of.data(), indices.data(), indices.size(),
                                                     surface.positions.data(), place_of.size(), sizeof(vec3));
    std::vector<vec3> places(count);
    std::vector<uint32_t> vertex_at(count);
    for (uint32_t& index : indices) {
        places[place_of[index]] = surface.positions[index];
        vertex_at[place_of[index]] = index;
        index = place_of[index];
    }
    const auto* numbers = reinterpret_cast<const float*>(places.data());
    indices.resize(meshopt_simplify(indices.data(), indices.data(), indices.size(), numbers, count, sizeof(vec3),
                                    std::min(3 * triangles, indices.size()), 1, 0, nullptr));
    // Edges that more than two triangles share cannot collapse.
    if (indices.size() > 4 * triangles) {
        indices.resize(meshopt_simplifySloppy(indices.data(), indices.data(), indices.size(), numbers, count,
                                              sizeof(vec3), 4 * triangles, 1, nullptr));
    }
    for (uint32_t& index : indices) index = vertex_at[index];
    return indices;
}

// The triangle of the full surface that a coarse one stands for: near it, facing its way, and rather over than under.
const uint32_t* stand_in(const Surface& surface, const uint32_t* coarse) {
    const vec3 normal = surface.normal(coarse);
    const float size = std::sqrt(glm::length(normal));
    const vec3 outside = surface.centre(coarse) + normal * (0.3F / size);
    const uint32_t* best = surface.indices.data();
    float least = infinity;
    for (size_t i = 0; i < surface.indices.size(); i += 3) {
        const uint32_t* fine = &surface.indices[i];
        const float distance = glm::distance(surface.centre(fine), outside);
        if (distance >= least || !(glm::dot(surface.normal(fine), normal) > 0)) continue;
        least = distance;
        best = fine;
    }
    return best;
}

void add_triangle(const Surface& surface, const uint32_t* coarse, Model& model) {
    const uint32_t* fine = stand_in(surface, coarse);
    const auto [owner, sample] = surface.origins[fine[0]];
    Mesh& mesh = model.meshes[owner];
    vec2 uv(0);
    for (int k = 0; k < 3 && !mesh.uvs.empty(); ++k) uv += mesh.uvs[surface.origins[fine[k]].second] / 3.0F;
    for (int k = 0; k < 3; ++k) {
        const auto [from, vertex] = surface.origins[coarse[k]];
        const Mesh& source = model.meshes[from];
        mesh.coarser_indices.back().push_back(mesh.positions.size());
        mesh.positions.push_back(source.positions[vertex]);
        mesh.normals.push_back(source.normals[vertex]);
        mesh.joints.push_back(source.joints[vertex]);
        mesh.weights.push_back(source.weights[vertex]);
        if (!mesh.uvs.empty()) mesh.uvs.push_back(uv);
        if (!mesh.colours.empty()) mesh.colours.push_back(mesh.colours[sample]);
        if (!mesh.tints.empty()) mesh.tints.push_back(mesh.tints[sample]);
    }
}

}  // namespace

void add_distant_levels(Model& model) {
    const Surface surface = surface_of(model);
    std::vector<uint32_t> indices = surface.indices;
    size_t last = 0;
    for (const Mesh& mesh : model.meshes) {
        last += (mesh.coarser_indices.empty() ? mesh.indices : mesh.coarser_indices.back()).size() / 3;
    }
    for (const size_t triangles : level_triangles) {
        if (2 * last < 3 * triangles) continue;
        indices = simplified(surface, std::move(indices), triangles);
        if (indices.empty()) return;
        last = indices.size() / 3;
        for (Mesh& mesh : model.meshes) mesh.coarser_indices.emplace_back();
        for (size_t i = 0; i < indices.size(); i += 3) add_triangle(surface, &indices[i], model);
    }
}

}  // namespace footfall::model
