#pragma once

#include <optional>
#include <span>
#include <vector>

#include "shared/content/people/fabric.hpp"
#include "shared/content/people/skeleton.hpp"

namespace footfall::content {

struct Dye {
    Tint tint = Tint::none;
    vec3 colour{1};  // sRGB, multiplied by the person's pick for the tint.

    bool operator==(const Dye&) const = default;
};

// How strongly each bone holds a vertex.
struct Hold {
    Hold(uint8_t only) { weights[only] = 1; }
    [[nodiscard]] Hold towards(const Hold& other, float share) const;

    std::array<float, bone::count> weights{};
};

struct Vertex {
    vec3 position;
    Hold hold;
    vec3 shade{1};       // Multiplies the dye, for creases and blushes.
    Dye dye{};           // Shows on faces that have none of their own, and blends across them.
    vec2 uv = plain_uv;  // Counts only under the dyes of clothes and hair.
};

// Indices of vertices that make a closed loop.
using Ring = std::vector<uint32_t>;

// A skinned surface that is built ring by ring. It is shaded as one, whatever colours meet on it.
class Sculpt {
public:
    // Calls `build` twice. It models the left side each time, and the second time that comes out as the right.
    template <class Build>
    void on_both_sides(const Build& build) {
        build();
        mirrored_ = true;
        build();
        mirrored_ = false;
    }
    [[nodiscard]] bool mirrored() const { return mirrored_; }

    uint32_t add(Vertex vertex);
    // `make` takes an index below `count`, and returns that Vertex.
    template <class Make>
    Ring ring(size_t count, const Make& make) {
        Ring made(count);
        for (size_t i = 0; i < count; ++i) made[i] = add(make(i));
        return made;
    }

    // A copy of the ring, so that what is joined to it is shaded apart.
    Ring crease(Ring ring);

    void triangle(uint32_t a, uint32_t b, uint32_t c, std::optional<Dye> dye);
    // One quad between two rings of one size, from `column` to the next.
    void quad(const Ring& from, const Ring& to, size_t column, std::optional<Dye> dye);
    // Faces outwards if the rings run anticlockwise as seen from beyond `to`. They may differ in size.
    void bridge(const Ring& from, const Ring& to, std::optional<Dye> dye);
    void cap(const Ring& from, const Vertex& tip, std::optional<Dye> dye);
    // A closed, rounded shape through points (x, y, z, radius). `flatness` scales it along Y.
    void tube(std::span<const vec4> path, size_t sides, const Hold& hold, const Dye& dye, float flatness = 1);
    // Moves each vertex near `centre` towards the mean of its neighbours.
    void relax(vec3 centre, float radius_m);

    // In the figure's own proportions.
    [[nodiscard]] model::Mesh finish(const Figure& figure);

private:
    struct Face {
        std::array<uint32_t, 3> corners;
        std::optional<Dye> dye;
    };

    std::vector<Vertex> vertices_;
    std::vector<Face> faces_;
    bool mirrored_ = false;
};

// The angle of the i-th of `count` equal parts of a circle.
inline float turn_of(size_t i, size_t count) {
    return 2 * pi * static_cast<float>(i) / static_cast<float>(count);
}

// 1 at the centre, falling to about a third at one width from it.
inline float bump(float value, float centre, float width) {
    const float away = (value - centre) / width;
    return std::exp(-away * away);
}

// Rises smoothly from 0 at `from` to 1 at `to`, whichever is the greater.
inline float ramp(float value, float from, float to) {
    return glm::smoothstep(0.0F, 1.0F, (value - from) / (to - from));
}

// A level slice through a trunk or a head.
struct Section {
    float front_x;
    float back_x;
    float half_width;
    float squareness = 2;  // 2 is an ellipse, and more is boxier.
    float widest_x = 0;

    // `angle` is 0 at the front and a quarter turn on the left.
    [[nodiscard]] vec2 at(float angle) const {
        const float side = std::sin(angle);
        const float depth = std::pow(std::max(1 - std::pow(std::abs(side), squareness), 0.0F), 1 / squareness);
        return {glm::mix(widest_x, std::cos(angle) > 0 ? front_x : back_x, depth), half_width * side};
    }
};

}  // namespace footfall::content
