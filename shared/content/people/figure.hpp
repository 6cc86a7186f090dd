#pragma once

#include <vector>

#include "shared/core/geometry.hpp"
#include "shared/core/physique.hpp"

namespace footfall::content {

// Every figure is modelled at this height with shoes, facing +X with its left towards +Y. Lengths are in metres.
inline constexpr float figure_height_m = 1.75F;

enum class Hair : uint8_t { cropped, short_cut, receding, curly, bob, long_loose, ponytail, bun };
enum class Hat : uint8_t { none, cap, beanie, brimmed };
enum class Pattern : uint8_t { plain, stripes, checks, spots, quilted };
enum class Age : uint8_t { small_child, child, adult, elderly };
enum class Top : uint8_t { tee, shirt, jumper, hoodie, jacket, coat, dress };
enum class Bottom : uint8_t { trousers, slim_trousers, shorts, skirt };
enum class Bag : uint8_t { none, backpack, satchel, carrier };
enum class Complexion : uint8_t { light, medium, dark };

// Factors on an average face.
struct Face {
    float nose = 1;
    float jaw = 1;
    float mouth = 1;
    float eye_spacing = 1;
    float brows = 1;
};

// Everything that decides a person's shape. Their colours are picked later, from palettes.
struct Figure {
    Sex sex;
    float build;  // From -1 for slight to 1 for heavy.
    Complexion complexion;
    Hair hair;
    Top top;
    Bottom bottom;
    Bag bag = Bag::none;
    Pattern pattern = Pattern::plain;  // Of the top.
    Hat hat = Hat::none;
    Age age = Age::adult;
    bool beard = false;
    bool glasses = false;
    Face face{};

    [[nodiscard]] bool is_child() const { return age < Age::adult; }
    [[nodiscard]] bool is_elderly() const { return age == Age::elderly; }
    // Girls and boys have much the same shape.
    [[nodiscard]] float by_sex(float female, float male) const {
        if (is_child()) return glm::mix(female, male, sex == Sex::female ? 0.25F : 0.4F);
        return sex == Sex::female ? female : male;
    }
    [[nodiscard]] bool scooped_neck() const { return sex == Sex::female && (top == Top::tee || top == Top::dress); }
    [[nodiscard]] bool open_front() const { return top == Top::jacket || top == Top::coat; }
};

// The values of Mesh::tints.
enum class Tint : uint8_t { none, skin, hair, top, bottom, shoes, undershirt, accessory };

// One for each tint but `none`.
std::vector<std::vector<vec3>> palettes_for(const Figure& figure);

}  // namespace footfall::content
