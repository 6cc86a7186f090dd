#pragma once

#include <map>
#include <memory>
#include <vector>

#include "viewer/render/gpu_model.hpp"
#include "viewer/scene/octree.hpp"
#include "viewer/scene/world.hpp"

namespace footfall::render {

// What no clip moves is apart from the rest, so that images of it can be kept.
enum class Part : uint8_t { still, moving };

// The meshes of placed models, each where it is now, in an octree for each part.
class Pieces {
public:
    // A model that is placed at least once.
    struct Source {
        Source(std::shared_ptr<const model::Model> placed_model, uint32_t number);

        std::shared_ptr<const model::Model> model;
        GpuModel uploaded;
        uint32_t order;  // Draws go by this and not by address, so that they repeat exactly.
        std::vector<bool> moving_nodes;
        std::vector<glm::mat4> node_matrices;
        size_t placements = 0;
    };

    // One mesh in one place.
    struct Piece {
        const Source* source = nullptr;
        const GpuMesh* mesh = nullptr;
        int32_t node = model::none;  // None if it is skinned.
        Part part = Part::still;
        glm::mat4 placement{1};
        glm::mat4 to_world{1};
        glm::mat4 from_world{1};  // Not finite for one that is squashed flat.
        bool mirrored = false;
        Box3 bounds;
    };

    // The ids of the pieces of each placement in a list.
    using Roster = std::multimap<std::pair<const model::Model*, std::array<float, 16>>, std::vector<uint32_t>>;

    // Brings the roster into line with the list, and touches only what differs. What no clip moves goes into `resting`.
    void update(Roster& roster, std::span<const scene::Placement> placements, Part resting = Part::still);
    // Moves what the models' playing clips move.
    void set_time(double time_s);

    [[nodiscard]] const Piece& operator[](uint32_t id) const { return pieces_[id]; }
    [[nodiscard]] const scene::Octree& octree(Part part) const { return octrees_[static_cast<size_t>(part)]; }
    [[nodiscard]] const std::vector<uint32_t>& moving() const { return moving_; }
    // Changes with the still part.
    [[nodiscard]] uint64_t revision() const { return revision_; }

private:
    std::vector<uint32_t> add(const scene::Placement& placement, Part resting);
    uint32_t add(const Piece& piece);
    void remove(const model::Model* model, const std::vector<uint32_t>& ids);
    void pose(Source& source) const;
    void locate(uint32_t id);

    std::map<const model::Model*, Source> sources_;
    uint32_t sources_made_ = 0;
    std::vector<Piece> pieces_;
    std::vector<uint32_t> unused_;
    std::vector<uint32_t> moving_;
    std::array<scene::Octree, 2> octrees_;
    double time_s_ = 0;
    uint64_t revision_ = 0;
};

}  // namespace footfall::render
