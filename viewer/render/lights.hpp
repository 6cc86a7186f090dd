#pragma once

#include <map>
#include <optional>

#include "viewer/render/device.hpp"
#include "viewer/render/settings.hpp"
#include "viewer/scene/lamps.hpp"
#include "viewer/scene/light_meter.hpp"

namespace footfall::render {

// All the light at one time, as one camera is exposed for it.
struct Illumination {
    scene::Daylight daylight;
    std::vector<scene::Lamp> lamps;  // Each has a range, and its candela are what it shows as at one metre.
    bool has_lamp_grid = false;
};

// A world's lights. It bakes what is steady into the light grid, again only when a look changes that.
class Lights {
public:
    // The world must outlive it. The grid covers `region`.
    Lights(const scene::World& world, const Box3& region);
    Lights(const Lights&) = delete;
    Lights& operator=(const Lights&) = delete;

    // Leaves the grid bound for shaders/light_grid.glsl. `carried` lamps shine in this frame alone.
    Illumination illuminate(const scene::Look& look, const Settings& settings, double time_s, vec3 eye,
                            std::span<const scene::Lamp> carried);

    [[nodiscard]] const scene::RoofMap& roofs() const { return roofs_; }

private:
    // What the steady lamps depend on.
    struct Recipe {
        std::vector<scene::ScenarioLight> lights;
        scene::LampKeys keys;
        bool lit = false;

        bool operator==(const Recipe&) const = default;
    };

    void bake(const scene::Look& look, bool lit);
    const gl::Texture& sky_grid(float indoors);

    const scene::World& world_;
    scene::RoofMap roofs_;
    scene::Lamps lamps_;
    scene::LightCells cells_;
    scene::LightMeter meter_;
    std::optional<scene::SkyColours> picture_;
    std::vector<vec4> sky_;
    std::map<int, gl::Texture> sky_grids_;  // By how far indoors the camera is.

    std::optional<Recipe> recipe_;
    std::vector<scene::Lamp> steady_;
    bool has_lamp_grid_ = false;
    gl::Texture distant_lamp_grid_;
    gl::Texture whole_lamp_grid_;
    gl::Buffer block_;
};

}  // namespace footfall::render
