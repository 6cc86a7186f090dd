#pragma once

#include <memory>
#include <optional>
#include <unordered_map>

#include <glm/mat3x4.hpp>

#include "viewer/render/gpu_model.hpp"
#include "viewer/render/impostors.hpp"

namespace footfall::render {

// The rows of each joint's matrix.
using Skin = std::vector<glm::mat3x4>;

Skin skin_of(const scene::Figure& figure, const scene::Gait& gait, const glm::mat4& then = glm::mat4(1));

// One figure's meshes, and what the people who have it share.
class GpuFigure {
public:
    // Impostors show the finest level within this, and so do the smallest people who are not impostors.
    static constexpr float impostor_triangles = 600;

    // The middle of a sole, as the joint's matrix takes it.
    struct Sole {
        size_t joint;
        vec4 bound;
    };

    struct SharedPose {
        Skin skin;
        uint64_t frame = 0;  // In which it last took slots,
        uint32_t slot = 0;   // and the first of them.
    };

    GpuFigure(scene::Figure figure, size_t number);
    GpuFigure(const GpuFigure&) = delete;
    GpuFigure& operator=(const GpuFigure&) = delete;

    // Draws go by this and not by address, so that they repeat exactly.
    [[nodiscard]] size_t order() const { return order_; }
    [[nodiscard]] const GpuModel& uploaded() const { return uploaded_; }
    [[nodiscard]] const std::vector<const GpuMesh*>& meshes() const { return meshes_; }
    // The finest with no more triangles, or else the coarsest.
    [[nodiscard]] size_t level_within(float triangles) const;
    // Whether only small people are drawn from it.
    [[nodiscard]] bool is_coarse(size_t level) const {
        return level > 0 && triangles_[level] < 2 * static_cast<size_t>(impostor_triangles);
    }

    SharedPose& shared_pose(scene::StockPose pose);
    Impostors::Album& album();
    void forget_impostors() { album_.reset(); }
    // Left and right, or none for a figure that is no humanoid.
    [[nodiscard]] std::span<const Sole> soles() const { return soles_; }

private:
    scene::Figure figure_;
    GpuModel uploaded_;
    size_t order_;
    std::vector<const GpuMesh*> meshes_;
    std::vector<size_t> triangles_;  // At each level of detail.
    std::unordered_map<uint32_t, SharedPose> shared_poses_;
    std::optional<Impostors::Album> album_;
    std::vector<Sole> soles_;
};

}  // namespace footfall::render
