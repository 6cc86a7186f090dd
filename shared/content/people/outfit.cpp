#include "shared/content/people/outfit.hpp"

#include "shared/content/craft/canvas.hpp"

namespace footfall::content {
namespace {

constexpr Dye top{Tint::top};
constexpr Dye ribbing{Tint::top, vec3(0.88F)};
constexpr Dye bottom{Tint::bottom};
constexpr Cover bare{0, {Tint::skin}};
constexpr Cover seat{0, bottom, 0.003F, 0, 0.002F};

void dress_upper_body(const Figure& figure, Outfit& outfit) {
    const float loose = figure.by_sex(0.6F, 1);
    switch (figure.top) {
        case Top::tee:
            outfit.trunk = {{figure.by_sex(0.96F, 0.91F), top, 0.011F * loose, 0, 0.004F}, seat};
            outfit.arm = {{figure.by_sex(1.25F, 1.2F), top, 0.007F * loose, figure.by_sex(0.044F, 0.053F), 0.002F},
                          bare};
            return;
        case Top::shirt:
            outfit.trunk = {{1.01F, top, 0.008F, 0, 0.004F}, {0.975F, {Tint::none, rgb(0x30241d)}, 0.005F}, seat};
            outfit.arm = {{1.06F, top, 0.007F, 0.044F, 0.004F}, {1.02F, ribbing, 0.01F}, bare};
            return;
        case Top::jumper:
        case Top::hoodie:
            outfit.trunk = {{0.955F, top, 0.017F * loose, 0, 0.005F}, {0.915F, ribbing, 0.009F}, seat};
            outfit.arm = {{0.915F, top, 0.009F * loose, 0.038F * figure.by_sex(0.9F, 1), 0.004F},
                          {0.875F, ribbing, 0.004F},
                          bare};
            return;
        case Top::jacket:
            outfit.trunk = {{figure.by_sex(0.94F, 0.885F), top, 0.02F * loose + 0.002F, 0, 0.003F}, seat};
            outfit.arm = {{0.875F, top, 0.01F * loose, figure.by_sex(0.036F, 0.042F), 0.004F}, bare};
            return;
        case Top::coat:
            outfit.trunk = {{0, top, 0.016F, 0, 0.003F}};
            outfit.arm = {{0.87F, top, 0.009F, figure.by_sex(0.038F, 0.044F), 0.004F}, bare};
            outfit.skirt = {0.64F, top, 0.018F, 0, 0.004F};
            return;
        case Top::dress:
            outfit.trunk = {
                {1.12F, top, 0.003F, 0, 0.002F}, {1.09F, {Tint::top, vec3(0.7F)}, 0.003F}, {0, top, 0.002F}};
            outfit.arm = {{1.27F, top, 0.004F}, bare};
            outfit.skirt = {0.5F, top, 0.005F, 0, 0.011F};
            return;
    }
}

std::vector<Cover> leg_covers(const Figure& figure) {
    switch (figure.bottom) {
        case Bottom::trousers:
            return {{0, bottom, 0.007F, figure.by_sex(0.058F, 0.062F), 0.005F}};
        case Bottom::slim_trousers:
            return {{figure.by_sex(0.14F, 0), bottom, 0.004F, figure.by_sex(0.043F, 0.05F), 0.003F}, bare};
        case Bottom::shorts:
            return {
                {0.55F, bottom, 0.008F, 0.073F, 0.004F}, {0.14F, bare.dye}, {0, {Tint::none, rgb(0xd8d6d0)}, 0.002F}};
        case Bottom::skirt:
            break;
    }
    return {bare};
}

}  // namespace

Outfit outfit_of(const Figure& figure) {
    Outfit outfit{.leg = leg_covers(figure)};
    dress_upper_body(figure, outfit);
    if (figure.bottom == Bottom::skirt && !outfit.skirt) outfit.skirt = {0.55F, bottom, 0.004F, 0, 0.007F};
    // A T-shirt is tucked into a skirt.
    if (outfit.skirt && figure.top == Top::tee) outfit.trunk[0].down_to_z = 0.995F;
    // Thighs take the colour of the skirt over them, in case a long step brings one through it.
    if (outfit.skirt)
        outfit.leg.insert(outfit.leg.begin(), {outfit.skirt->down_to_z + 0.05F, outfit.skirt->dye, -0.004F});
    return outfit;
}

std::vector<Station> stations(std::span<const float> heights, const std::vector<Cover>& covers) {
    constexpr float least_gap_m = 0.014F;
    std::vector<Station> rings;
    auto cover = covers.begin();
    for (const float z : heights) {
        while (cover->down_to_z > z - least_gap_m) {
            const Cover& above = *cover++;
            rings.push_back({above.down_to_z, &above, above.dye});
            rings.push_back({above.down_to_z - 0.002F, &*cover, above.dye, cover->ease_m < above.ease_m ? 0.8F : 1});
        }
        if (rings.empty() || z < rings.back().z - least_gap_m) rings.push_back({z, &*cover, cover->dye});
    }
    return rings;
}

float fold_at(vec3 position) {
    return noise({19 * position.x + 13 * position.y + 40, 21 * position.z + 9 * position.x - 11 * position.y});
}

}  // namespace footfall::content
