#include "shared/content/people/fabric.hpp"

#include "shared/content/craft/canvas.hpp"
#include "shared/content/people/body.hpp"

namespace footfall::content {
namespace {

constexpr int width = 128;
constexpr int height = 256;
constexpr float texel_m = 0.007F;
constexpr float top_z = height * texel_m;
constexpr float hair_above_z = 1.53F;
constexpr float hair_squeeze = 0.5F;  // Hair is drawn at this scale in z.
constexpr float arms_above_z = 0.84F;
// Where each panel starts and how wide it is, in texels.
constexpr std::array<vec2, 3> panels{{{1, 70}, {74, 38}, {1, 110}}};
constexpr int plain_from = 115;
// Plain cloth is not quite white, which leaves room for what is worn pale.
constexpr float plain_shade = 0.94F;
constexpr float plain_linear = 0.869F;

struct Spot {
    Panel panel;
    float degrees;   // From the front.
    float across_m;  // The same, along the cloth.
    float z;
};

Spot spot_at(int x, int y) {
    const float z = top_z - (static_cast<float>(y) + 0.5F) * texel_m;
    const Panel panel = z > hair_above_z ? Panel::hair : x < 73 ? Panel::trunk : Panel::limb;
    const vec2 span = panels[static_cast<size_t>(panel)];
    const float along = static_cast<float>(x) + 0.5F - span.x;
    return {panel, 180 * along / span.y, along * texel_m, z};
}

// What does not depend on the figure.
struct Weave {
    float fold;   // From about -1 in a crease to 1 on a ridge.
    float grain;  // From -1 to 1.
};

// Long ridges with sharp valleys between them, `slant` off the level.
float ridges(const Spot& spot, float slant, float apart_m, float length_m) {
    const float across = spot.z + slant * spot.across_m + 0.012F * noise({spot.across_m * 14, spot.z * 11 + 90});
    return 2.4F * std::abs(noise({spot.across_m / length_m + 7 * slant + 50, across / apart_m + 60})) - 0.9F;
}

// Cloth gathers at the joints and above hems, and hangs in long folds between them.
float fold_on(const Spot& spot) {
    const float z = spot.z;
    const float hanging = noise({spot.degrees / 13 + 5 * z, 3.5F * z});
    if (spot.panel == Panel::trunk) {
        const float side = bump(spot.degrees, 90, 55);
        const float from_armpit =
            ridges(spot, spot.degrees < 90 ? -1.1F : 1.1F, 0.075F, 0.2F) * bump(z, 1.2F, 0.12F) * side;
        return 0.8F * hanging * ramp(z, 1.38F, 1.12F) + 0.8F * from_armpit * ramp(std::abs(spot.degrees - 90), 0, 15) +
               0.75F * ridges(spot, 0.25F, 0.045F, 0.15F) * bump(z, 1.0F, 0.08F);
    }
    const float behind = ramp(spot.degrees, 50, 150);
    const float gathered = bump(z, 1.11F, 0.07F) * (1 - 0.5F * behind) + 0.8F * bump(z, 0.94F, 0.05F) +
                           0.7F * bump(z, 0.78F, 0.05F) + bump(z, 0.49F, 0.07F) * (0.45F + 0.55F * behind) +
                           bump(z, 0.16F, 0.08F);
    return 0.4F * noise({spot.degrees / 35 + 9 * z, 6 * z}) +
           (0.15F + 0.8F * gathered) * ridges(spot, 0.4F, 0.042F, 0.11F);
}

std::vector<Weave> make_weave() {
    std::vector<Weave> weave;
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const Spot spot = spot_at(x, y);
            const vec2 at(x, y);
            const float strands = 0.6F * noise(at * vec2(0.9F, 0.06F)) + 0.5F * noise(at * vec2(0.3F, 0.09F) + 31.0F);
            weave.push_back(
                {spot.panel == Panel::hair ? strands : fold_on(spot), 0.7F * noise(at) + 0.4F * noise(at * 0.3F)});
        }
    }
    return weave;
}

// 1 on a line about a texel wide, at this distance from it.
float line(float away_m) {
    return std::max(1 - std::abs(away_m) / texel_m, 0.0F);
}

float from_multiple(float value, float step) {
    return value - step * std::floor(value / step + 0.5F);
}

// The stitched edge of a pocket.
float outline(const Spot& spot, vec2 centre, vec2 half_size) {
    const vec2 outside = glm::abs(vec2(spot.across_m, spot.z) - centre) - half_size;
    return line(std::max(outside.x, outside.y));
}

float buttons(const Spot& spot, float across_m, float apart_m) {
    return std::min(1.0F, 2 * line(0.7F * glm::length(vec2(spot.across_m - across_m, from_multiple(spot.z, apart_m)))));
}

float seams_of_top(const Figure& figure, const Spot& spot) {
    if (spot.panel == Panel::limb) return figure.open_front() ? line(spot.z - 0.91F) : 0;
    const float side = 0.6F * line(spot.across_m - 0.245F) * (spot.z < 1.27F ? 1.0F : 0.0F);
    switch (figure.top) {
        case Top::shirt:
            return side + 0.6F * line(spot.across_m - 0.018F) + buttons(spot, 0, 0.085F) +
                   0.7F * outline(spot, {0.09F, 1.29F}, {0.04F, 0.045F});
        case Top::hoodie:
            return side + outline(spot, {0, 1.045F}, {0.12F - 0.4F * (spot.z - 1.045F), 0.065F}) +
                   outline(spot, {0.035F, 1.39F}, {0, 0.07F});
        case Top::jacket:
            return side + outline(spot, {0.125F, 1.01F}, {0.05F, 0.018F}) + 0.6F * line(spot.across_m - 0.49F);
        case Top::coat:
            return side + outline(spot, {0.135F, 0.95F}, {0.055F, 0.02F}) + line(spot.across_m - 0.49F) +
                   (spot.z < 1.2F ? line(spot.across_m) + (spot.z > 0.8F ? 1.6F * buttons(spot, 0.045F, 0.11F) : 0)
                                  : 0);
        default:
            return side;
    }
}

float seams_of_trousers(const Spot& spot) {
    if (spot.panel == Panel::limb) return 0.7F * line(spot.across_m - 0.133F);
    if (spot.z < arms_above_z) return 0;
    const float front_pocket = line(glm::length(vec2(spot.across_m - 0.2F, spot.z - 0.99F)) - 0.085F);
    return line(spot.across_m) + line(spot.across_m - 0.49F) + (spot.degrees < 80 ? front_pocket : 0) +
           outline(spot, {0.395F, 0.91F}, {0.05F, 0.048F});
}

struct Paint {
    float shade = 1;
    float relief_m = 0;
};

Paint pattern_at(Pattern pattern, const Spot& spot) {
    const auto band = [](float at_m, float apart_m) {
        return ramp(std::abs(from_multiple(at_m, apart_m)), apart_m / 4 + 0.003F, apart_m / 4 - 0.003F);
    };
    switch (pattern) {
        case Pattern::stripes:
            return {1.05F - 0.42F * band(spot.z, 0.056F)};
        case Pattern::checks:
            return {1.05F - 0.24F * (band(spot.z, 0.056F) + band(spot.across_m, 0.056F))};
        case Pattern::spots:
            return {0.74F + 0.33F * band(spot.z + spot.across_m, 0.042F) * band(spot.z - spot.across_m, 0.042F)};
        case Pattern::quilted: {
            const float from_seam = std::abs(from_multiple(spot.z, 0.07F)) / 0.035F;
            return {1 - 0.2F * ramp(from_seam, 0.35F, 0), 0.008F * from_seam * (2 - from_seam)};
        }
        default:
            return {};
    }
}

Paint paint_at(const Figure& figure, const Trunk& trunk, float hem_z, const Spot& spot, const Weave& weave) {
    if (spot.panel == Panel::hair) {
        const float lock = figure.hair == Hair::curly || figure.hair == Hair::cropped ? weave.grain : weave.fold;
        return {0.93F + 0.15F * lock, 0.003F * lock};
    }
    const bool on_top = spot.z > (spot.panel == Panel::limb ? arms_above_z : hem_z);
    if (on_top && figure.open_front() && spot.panel == Panel::trunk && spot.degrees < 26) {
        // What is worn underneath lies in the shadow of the edges.
        const float inside_degrees = trunk.opening_degrees(spot.z) - spot.degrees;
        if (inside_degrees > 1)
            return {0.72F + 0.28F * ramp(inside_degrees, 0, 10) + 0.05F * weave.fold, 0.004F * weave.fold};
    }
    const bool denim = !on_top && figure.bottom == Bottom::slim_trousers;
    const bool rough = denim || (on_top && (figure.top == Top::jumper || figure.top == Top::coat));
    const float seam = std::min(on_top                           ? seams_of_top(figure, spot)
                                : figure.bottom == Bottom::skirt ? 0
                                                                 : seams_of_trousers(spot),
                                1.7F);
    Paint paint = on_top ? pattern_at(figure.pattern, spot) : Paint{};
    const float fold = weave.fold * (on_top && figure.open_front() ? 0.75F : 1);
    paint.shade *= (1 + (denim ? 0.1F : 0.06F) * fold + (rough ? 0.035F : 0.012F) * weave.grain) * (1 - 0.24F * seam);
    // Jeans are worn pale down the front and the back of the thigh.
    if (denim) paint.shade *= 0.9F + 0.16F * ramp(std::abs(spot.degrees - 90), 25, 80) * ramp(spot.z, 0.25F, 0.55F);
    paint.relief_m += 0.0048F * fold - 0.001F * seam;
    return paint;
}

void append(vec3 colour, model::Texture& texture) {
    const glm::u8vec3 bytes(glm::clamp(colour, 0.0F, 1.0F) * 255.0F + 0.5F);
    texture.rgba.insert(texture.rgba.end(), {bytes.x, bytes.y, bytes.z, 255});
}

}  // namespace

vec2 uv_on(Panel panel, float angle, float z) {
    const vec2 span = panels[static_cast<size_t>(panel)];
    const float below_top_m = panel == Panel::hair ? hair_squeeze * (top_z - z) : top_z - z;
    return {(span.x + span.y * std::acos(std::cos(angle)) / pi) / width, below_top_m / top_z};
}

void add_fabric(const Figure& figure, model::Model& person) {
    static const std::vector<Weave> weave = make_weave();
    const Outfit outfit = outfit_of(figure);
    const Trunk trunk(figure, outfit);
    float hem_z = top_z;
    for (const Cover& cover : outfit.trunk) {
        if (cover.dye.tint == Tint::top) hem_z = cover.down_to_z;
    }
    std::vector<Paint> paints(weave.size());
    const auto index = [](int x, int y) {
        return static_cast<size_t>(std::clamp(y, 0, height - 1)) * width + std::clamp(x, 0, width - 1);
    };
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < plain_from; ++x)
            paints[index(x, y)] = paint_at(figure, trunk, hem_z, spot_at(x, y), weave[index(x, y)]);
    }
    model::Texture colours{width, height};
    model::Texture normals{width, height};
    const auto relief = [&](int x, int y) { return paints[index(x, y)].relief_m; };
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const vec3 normal(relief(x - 1, y) - relief(x + 1, y), relief(x, y + 1) - relief(x, y - 1), 2 * texel_m);
            append(vec3(plain_shade * paints[index(x, y)].shade), colours);
            append(0.5F + 0.5F * glm::normalize(normal), normals);
        }
    }
    person.textures = {std::move(colours), std::move(normals)};
    person.materials = {{.name = "person",
                         .base_colour = vec4(vec3(1 / plain_linear), 1),
                         .roughness = 0.85F,
                         .colour_texture = 0,
                         .normal_texture = 1}};
}

}  // namespace footfall::content
