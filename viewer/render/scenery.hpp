#pragma once

#include <map>
#include <memory>
#include <vector>

#include "viewer/render/device.hpp"
#include "viewer/render/gpu_model.hpp"
#include "viewer/scene/world.hpp"

namespace footfall::render {

// The world's placed models and its barriers, ready to draw.
class Scenery {
public:
    explicit Scenery(const scene::World& world);

    // They replace those before.
    void set_barriers(const scene::Barriers& barriers);
    // Changes whenever what is drawn does.
    [[nodiscard]] uint64_t revision() const { return revision_; }

    // Nearest first, so that depth tests save shading.
    void draw_solid(Device& device, const View& view, const MeshShaders& shaders) const;
    // Farthest first.
    void draw_blended(Device& device, const View& view, const MeshShaders& shaders) const;

    // Without the barriers.
    [[nodiscard]] const Box3& bounds() const { return bounds_; }

private:
    // One mesh in one place.
    struct Piece {
        const GpuModel* model;
        const GpuMesh* mesh;
        glm::mat4 to_world;
        Box3 bounds;
        bool is_barrier;
    };

    void add(const scene::Placement& placement, bool is_barrier);
    static std::vector<const Piece*> nearest_first(const std::vector<Piece>& pieces, const View& view);
    static void draw(Device& device, const std::vector<const Piece*>& pieces, const MeshShaders& shaders);

    std::map<std::shared_ptr<const model::Model>, GpuModel> models_;
    std::vector<Piece> solid_;
    std::vector<Piece> blended_;
    Box3 bounds_;
    scene::Barriers barriers_;
    uint64_t revision_ = 0;
};

}  // namespace footfall::render
