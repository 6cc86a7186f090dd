#pragma once

#include <map>
#include <memory>
#include <vector>

#include "viewer/render/device.hpp"
#include "viewer/render/gpu_model.hpp"
#include "viewer/scene/world.hpp"

namespace footfall::render {

// The world's placed models, ready to draw. The world must outlive it.
class Scenery {
public:
    explicit Scenery(const scene::World& world);

    // Nearest first, so that depth tests save shading.
    void draw_solid(Device& device, const View& view, const MeshShaders& shaders) const;
    // Farthest first.
    void draw_blended(Device& device, const View& view, const MeshShaders& shaders) const;

    [[nodiscard]] const Box3& bounds() const { return bounds_; }

private:
    // One mesh in one place.
    struct Piece {
        const GpuModel* model;
        const GpuMesh* mesh;
        glm::mat4 to_world;
        Box3 bounds;
    };

    static std::vector<const Piece*> nearest_first(const std::vector<Piece>& pieces, const View& view);
    static void draw(Device& device, const std::vector<const Piece*>& pieces, const MeshShaders& shaders);

    std::map<const model::Model*, GpuModel> models_;
    std::vector<Piece> solid_;
    std::vector<Piece> blended_;
    Box3 bounds_;
};

}  // namespace footfall::render
