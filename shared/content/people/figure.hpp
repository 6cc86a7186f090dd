#pragma once

#include <vector>

#include "shared/core/random.hpp"
#include "shared/looks/looks.hpp"

namespace footfall::content::people {

using looks::Bag;
using looks::Beard;
using looks::Bottom;
using looks::Fabric;
using looks::Glasses;
using looks::Hair;
using looks::HairColour;
using looks::Hat;
using looks::Shoes;
using looks::Skin;
using looks::Top;

// Every figure is modelled at this height with shoes, facing +X with its left towards +Y. Lengths are in metres.
inline constexpr float figure_height_m = 1.75F;

// Factors on an average face.
struct Face {
    float nose_length = 1;
    float nose_width = 1;
    float jaw = 1;
    float chin = 1;
    float mouth = 1;
    float lips = 1;
    float eye_spacing = 1;
    float eye_opening = 1;
    float brows = 1;
    float cheeks = 1;
    float length = 1;  // From the eyes to the chin.
    float breadth = 1;
    // These three are differences from it, in millimetres.
    float hook = 0;      // Of the nose's bridge.
    float midface = 0;   // How far nose and mouth lie lower.
    float forehead = 0;  // How far it slopes back.
};

// Everything that decides a person's shape and textures. The colours of their clothes are picked later, from palettes.
struct Figure {
    uint64_t key = 0;  // Decides all the small things.
    Sex sex = Sex::male;
    float years = 30;
    float build = 0;  // From -1 for slight to 1.5 for very heavy.
    Skin skin = Skin::light;
    Hair hair = Hair::short_cut;
    HairColour hair_colour = HairColour::brown;
    Beard beard = Beard::none;
    Glasses glasses = Glasses::none;
    Top top = Top::t_shirt;
    Bottom bottom = Bottom::jeans;
    Fabric fabric = Fabric::plain;  // Of the top.
    Shoes shoes = Shoes::trainers;
    Hat hat = Hat::none;
    Bag bag = Bag::none;
    Face face;

    [[nodiscard]] Random random(Purpose purpose) const { return {0, key, purpose}; }
    [[nodiscard]] bool is_child() const { return years < 13; }
    [[nodiscard]] bool is_woman() const { return sex == Sex::female && !is_child(); }
    // 1 for a child of five, and 0 for an adult.
    [[nodiscard]] float youth() const { return std::clamp((17 - years) / 12, 0.0F, 1.0F); }
    // 0 up to 35 years, and 1 at 80.
    [[nodiscard]] float wear() const { return std::clamp((years - 35) / 45, 0.0F, 1.0F); }
    // Girls and boys have much the same shape.
    [[nodiscard]] float by_sex(float female, float male) const {
        if (is_child()) return glm::mix(female, male, sex == Sex::female ? 0.2F : 0.35F);
        return sex == Sex::female ? female : male;
    }
    [[nodiscard]] bool wears_skirt() const { return bottom == Bottom::skirt || bottom == Bottom::long_skirt; }
    // In the left hand.
    [[nodiscard]] bool carries_bag() const { return bag == Bag::shopping || bag == Bag::briefcase; }
};

// Children under this age have figures of their own.
inline constexpr float older_child_years = 8;

Face draw_face(const Figure& figure);
// A street's worth of figures, as far as `shapes` leaves them free.
std::vector<Figure> draw_figures(const looks::Shapes& shapes);

// The values of Mesh::tints: none, and then as looks::Palette.
enum class Tint : uint8_t { none, skin, hair, top, bottom, shoes, undershirt, bag, hat };

// One for each tint but `none`. Those of skin and hair only vary what the texture shows.
std::vector<std::vector<vec3>> palettes_for(const Figure& figure);
// Both are sRGB.
vec3 skin_colour(const Figure& figure);
vec3 hair_colour(const Figure& figure);

inline vec3 hex_colour(uint32_t bits) {
    return vec3(bits >> 16U, (bits >> 8U) & 255U, bits & 255U) / 255.0F;
}

}  // namespace footfall::content::people
