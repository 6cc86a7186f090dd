#pragma once

#include <vector>

#include "viewer/render/device.hpp"
#include "viewer/render/pieces.hpp"
#include "viewer/scene/visibility.hpp"

namespace footfall::render {

// The world's placed models and its barriers, ready to draw from any view.
class Scenery {
public:
    Scenery() = default;
    explicit Scenery(const scene::World& world) { set_placements(world.placements); }

    // These replace those before, at a cost that follows what differs.
    void set_placements(std::span<const scene::Placement> placements);
    void set_barriers(const scene::Barriers& barriers);
    void set_loose(std::span<const scene::Placement> placements) { pieces_.update(loose_, placements, Part::moving); }
    void set_time(double time_s) { pieces_.set_time(time_s); }
    void set_thrift(const scene::Thrift& thrift);
    // Changes whenever what is drawn of the still part does.
    [[nodiscard]] uint64_t revision() const { return pieces_.revision() + thrift_changes_; }

    // Nearest first, so that depth tests save shading.
    void draw_solid(Device& device, const View& view, const MeshShaders& shaders, Part part) const;
    // Both parts unless one is named, farthest first.
    void draw_blended(Device& device, const View& view, const MeshShaders& shaders,
                      std::optional<Part> only = std::nullopt) const;
    // The moving part's solid meshes one by one, with the uniform `to_world_earlier` for where each was at that time.
    void draw_moved(Device& device, const View& view, const MeshShaders& shaders, double earlier_s) const;
    // A camera's view, with what the still part hides in it.
    [[nodiscard]] scene::Sight survey(const View& view) const;

    // Of the still part, without the barriers.
    [[nodiscard]] const Box3& bounds() const { return bounds_; }
    [[nodiscard]] const scene::Octree& octree() const { return pieces_.octree(Part::still); }
    // One for each mesh that moves.
    [[nodiscard]] std::vector<Box3> moving_bounds() const;

private:
    using Piece = Pieces::Piece;

    // One cluster of one piece.
    struct Item {
        const Piece* piece;
        const scene::Cluster* cluster;
        float distance_m;
    };

    [[nodiscard]] bool may_show(const scene::Sight& sight, const Box3& box) const;
    // Near ones first, each with its level of detail.
    void each_in_sight(const scene::Sight& sight, Part part,
                       const std::function<void(const Piece&, size_t)>& visit) const;
    void add_clusters(const scene::Sight& sight, const Piece& piece, size_t level, const MeshShaders& shaders,
                      std::vector<Item>& items) const;
    static void draw(Device& device, const View& view, std::span<const Item> items, const MeshShaders& shaders);

    Pieces pieces_;
    Pieces::Roster placed_;
    Pieces::Roster barred_;
    Pieces::Roster loose_;
    scene::Barriers barriers_;
    Box3 bounds_;
    scene::Thrift thrift_;
    uint64_t thrift_changes_ = 0;
};

}  // namespace footfall::render
