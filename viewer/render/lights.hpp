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

// What one frame asks to be lit by.
struct LightRequest {
    double time_s;
    vec3 eye;
    const scene::Lamps& lamps;             // Those of the baked world, unless it is hasty.
    std::span<const scene::Lamp> carried;  // They shine in this frame alone.
    bool hasty;                            // Lamps that were added or changed shine without being baked.
};

// A world's lights. It bakes what is steady into the light grid, again only when a look changes that.
class Lights {
public:
    // The world must outlive it. The grid covers `region`.
    Lights(const scene::World& world, const Box3& region);
    Lights(const Lights&) = delete;
    Lights& operator=(const Lights&) = delete;

    // Leaves the grid bound for shaders/light_grid.glsl.
    Illumination illuminate(const scene::Look& look, const Settings& settings, const LightRequest& request);

    [[nodiscard]] const scene::RoofMap& roofs() const { return roofs_; }

private:
    // What the steady lamps depend on.
    struct Recipe {
        scene::LampKeys keys;
        bool lit = false;
        bool invents = false;

        bool operator==(const Recipe&) const = default;
    };

    std::vector<scene::Lamp> steady_lamps(const scene::Look& look, bool lit, const LightRequest& request);
    void bake(const scene::Look& look, const scene::Lamps& lamps);
    const gl::Texture& sky_grid(float indoors);

    const scene::World& world_;
    scene::RoofMap roofs_;
    scene::LightCells cells_;
    scene::LightMeter meter_;
    std::optional<scene::SkyColours> picture_;
    std::vector<vec4> sky_;
    std::map<int, gl::Texture> sky_grids_;  // By how far indoors the camera is.

    std::optional<Recipe> recipe_;
    std::vector<scene::ScenarioLight> lights_;
    std::vector<scene::Lamp> given_;   // The steady lamps before the bake,
    std::vector<scene::Lamp> steady_;  // and with the ranges that it left them.
    bool has_lamp_grid_ = false;
    gl::Texture distant_lamp_grid_;
    gl::Texture whole_lamp_grid_;
    gl::Buffer block_;
};

}  // namespace footfall::render
