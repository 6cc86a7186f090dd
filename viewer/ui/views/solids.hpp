#pragma once

#include "viewer/scene/still_triangles.hpp"

namespace footfall::ui {

// The scenery's triangles near one point, as somebody on foot meets them. Vehicles and people are not among them.
class Solids {
public:
    static constexpr float body_radius_m = 0.22F;

    // These must come before the questions, and are cheap while nothing changes.
    void take(const std::shared_ptr<const scene::World>& world, const scene::Barriers& barriers);

    // Where feet come to stand that go from `feet` by this much: along walls, and up and down steps but no further.
    [[nodiscard]] vec3 walk(vec3 feet, vec2 by);
    // The nearest point with a floor and room to stand, on about the same level.
    [[nodiscard]] std::optional<vec3> room_near(vec3 point);

private:
    struct Piece {
        const model::Mesh* mesh;
        glm::mat4 transform;
        Box3 bounds;
    };

    void gather_round(vec3 point);
    [[nodiscard]] std::optional<vec3> on_floor(vec3 feet) const;
    [[nodiscard]] std::vector<Segment> walls_at(vec3 feet) const;
    [[nodiscard]] vec3 step(vec3 feet, vec2 by) const;

    std::shared_ptr<const scene::World> world_;
    scene::Barriers barriers_;
    std::vector<Piece> pieces_;
    Box3 gathered_;
    std::vector<scene::Triangle> triangles_;
};

}  // namespace footfall::ui
