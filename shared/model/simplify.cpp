#include "shared/model/simplify.hpp"

#include <meshoptimizer.h>

namespace footfall::model {
namespace {

constexpr size_t level_ratio = 3;
constexpr size_t fewest_triangles = 70;

std::vector<uint32_t> simplified(const Mesh& mesh, const std::vector<uint32_t>& finer, size_t wanted_corners) {
    if (finer.empty()) return {};
    const float* positions = &mesh.positions[0].x;
    const size_t count = mesh.positions.size();
    std::vector<uint32_t> source = finer;
    std::vector<uint32_t> coarser(finer.size());
    const auto collapse_edges = [&] {
        return meshopt_simplify(coarser.data(), source.data(), source.size(), positions, count, sizeof(vec3),
                                wanted_corners, 1, 0, nullptr);
    };
    const size_t enough = wanted_corners + wanted_corners / 2;
    size_t corners = collapse_edges();
    if (corners > enough) {
        // Seams of texture and shading hold edges in place. From this far away they can be given up.
        meshopt_generateShadowIndexBuffer(source.data(), finer.data(), finer.size(), positions, count, sizeof(vec3),
                                          sizeof(vec3));
        corners = collapse_edges();
    }
    if (corners > enough) {
        corners = meshopt_simplifySloppy(coarser.data(), source.data(), source.size(), positions, count, sizeof(vec3),
                                         enough, 1, nullptr);
    }
    coarser.resize(corners);
    meshopt_optimizeVertexCache(coarser.data(), coarser.data(), corners, count);
    return coarser;
}

template <class Visit>
void for_each_column(Mesh& mesh, const Visit& visit) {
    const auto unless_empty = [&](auto&... columns) { ((columns.empty() ? void() : visit(columns)), ...); };
    unless_empty(mesh.positions, mesh.normals, mesh.uvs, mesh.colours, mesh.tints, mesh.joints, mesh.weights);
}

}  // namespace

void weld(Mesh& mesh) {
    if (mesh.indices.empty()) return;
    std::vector<meshopt_Stream> streams;
    for_each_column(mesh,
                    [&](auto& column) { streams.push_back({column.data(), sizeof column[0], sizeof column[0]}); });
    std::vector<uint32_t> remap(mesh.positions.size());
    const size_t kept = meshopt_generateVertexRemapMulti(remap.data(), mesh.indices.data(), mesh.indices.size(),
                                                         remap.size(), streams.data(), streams.size());
    meshopt_remapIndexBuffer(mesh.indices.data(), mesh.indices.data(), mesh.indices.size(), remap.data());
    for_each_column(mesh, [&](auto& column) {
        meshopt_remapVertexBuffer(column.data(), column.data(), column.size(), sizeof column[0], remap.data());
        column.resize(kept);
    });
}

void add_coarser_levels(Model& model) {
    size_t triangles = 0;
    for (Mesh& mesh : model.meshes) {
        triangles += mesh.indices.size() / 3;
        mesh.coarser_indices.clear();
        meshopt_optimizeVertexCache(mesh.indices.data(), mesh.indices.data(), mesh.indices.size(),
                                    mesh.positions.size());
    }
    for (size_t divisor = level_ratio; triangles / divisor >= fewest_triangles; divisor *= level_ratio) {
        for (Mesh& mesh : model.meshes) {
            const std::vector<uint32_t>& finer =
                mesh.coarser_indices.empty() ? mesh.indices : mesh.coarser_indices.back();
            mesh.coarser_indices.push_back(simplified(mesh, finer, mesh.indices.size() / 3 / divisor * 3));
        }
    }
}

}  // namespace footfall::model
