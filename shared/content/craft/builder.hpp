#pragma once

#include <array>
#include <map>
#include <span>
#include <vector>

#include "shared/content/craft/surfaces.hpp"

namespace footfall::content {

struct Corner {
    vec3 position;
    vec3 normal;
    vec3 colour;             // sRGB.
    std::optional<vec2> uv;  // By default the texture lies on the face at its true size.
};

inline vec3 heading(float radians) {
    return {std::cos(radians), std::sin(radians), 0};
}

// Gathers shapes into one mesh for each surface, so that a whole town takes a few draw calls.
class Builder {
public:
    // While it lives, what is added stands at `at`, turned anticlockwise, within any placement around it.
    class Placed {
    public:
        Placed(Builder& builder, vec3 at, float turn_degrees = 0, float scale = 1);
        ~Placed() { builder_.transform_ = outer_; }
        Placed(const Placed&) = delete;
        Placed& operator=(const Placed&) = delete;

    private:
        Builder& builder_;
        glm::mat4 outer_;
    };

    // Faces are convex, and anticlockwise from the front.
    void face(Surface surface, std::span<const Corner> corners);
    void face(Paint paint, std::initializer_list<vec3> corners);
    void two_sided(Paint paint, std::initializer_list<vec3> corners);
    // An upright rectangle that looks towards -Y, from (x, z) `low` to `high`. It may show a part of the texture.
    void panel(Paint paint, vec2 low, vec2 high, float y, std::optional<Box2> picture = {});

    void box(Paint paint, vec3 low, vec3 high);
    // A box that stands out from a wall on y = 0, and so needs no back.
    void relief(Paint paint, vec2 low, vec2 high, float reach_m);
    // Turns a profile of (radius, z) about the Z axis. Drawn upwards, it faces out. Few sides are shaded flat.
    void lathe(Paint paint, std::initializer_list<vec2> profile, int sides);
    // A round bar through the points, each of which is (x, y, z, radius).
    void tube(Paint paint, std::span<const vec4> path, int sides);
    void bar(Paint paint, vec3 from, vec3 to, float radius_m, int sides = 5);

    // What follows gets meshes of its own, which a viewer can skip while they are out of sight.
    void begin_district() { ++district_; }

    model::Model finish(Detail detail) &&;

private:
    void box_without_back(Paint paint, vec3 low, vec3 high);
    void flat_face(Paint paint, std::span<const vec3> corners);

    std::map<std::pair<Surface, int>, model::Mesh> meshes_;
    int district_ = 0;
    glm::mat4 transform_{1};
};

}  // namespace footfall::content
