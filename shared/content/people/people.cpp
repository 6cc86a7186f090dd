#include <future>
#include <utility>

#include "shared/content/content.hpp"
#include "shared/content/people/body.hpp"
#include "shared/content/people/gait.hpp"
#include "shared/model/simplify.hpp"

namespace footfall::content {
namespace {

using enum Complexion;

constexpr std::array<Figure, 36> figures{{
    {Sex::male, 0, light, Hair::short_cut, Top::jacket, Bottom::trousers},
    {Sex::female, -0.2F, light, Hair::long_loose, Top::jumper, Bottom::slim_trousers},
    {Sex::male, -0.3F, medium, Hair::short_cut, Top::tee, Bottom::slim_trousers, Bag::backpack},
    {Sex::female, 0, medium, Hair::bun, Top::dress, Bottom::skirt, Bag::none, Pattern::spots},
    {Sex::male, 0.2F, dark, Hair::cropped, Top::shirt, Bottom::trousers, Bag::none, Pattern::plain, Hat::none,
     Age::adult, true, true},
    {Sex::female, -0.4F, light, Hair::ponytail, Top::tee, Bottom::slim_trousers, Bag::backpack, Pattern::stripes},
    {Sex::male, 0.9F, light, Hair::receding, Top::jumper, Bottom::trousers, Bag::none, Pattern::plain, Hat::none,
     Age::elderly, false, true},
    {Sex::female, 0.1F, light, Hair::bob, Top::coat, Bottom::slim_trousers, Bag::carrier},
    {Sex::male, -0.4F, light, Hair::cropped, Top::hoodie, Bottom::slim_trousers, Bag::none, Pattern::plain, Hat::cap},
    {Sex::female, 0.4F, dark, Hair::curly, Top::jacket, Bottom::slim_trousers},
    {Sex::male, 0.3F, light, Hair::short_cut, Top::tee, Bottom::shorts, Bag::none, Pattern::plain, Hat::none,
     Age::adult, true},
    {Sex::female, 0, medium, Hair::long_loose, Top::shirt, Bottom::trousers, Bag::satchel, Pattern::plain, Hat::none,
     Age::adult, false, true},
    {Sex::male, 0.1F, medium, Hair::short_cut, Top::coat, Bottom::trousers, Bag::carrier},
    {Sex::female, 0.8F, light, Hair::bob, Top::jacket, Bottom::skirt, Bag::none, Pattern::plain, Hat::none,
     Age::elderly, false, true},
    {Sex::male, -0.1F, light, Hair::short_cut, Top::shirt, Bottom::slim_trousers, Bag::satchel, Pattern::checks},
    {Sex::female, -0.3F, light, Hair::long_loose, Top::tee, Bottom::skirt, Bag::satchel},
    {Sex::male, 0, dark, Hair::curly, Top::jumper, Bottom::slim_trousers},
    {Sex::female, 0.6F, medium, Hair::ponytail, Top::hoodie, Bottom::trousers},
    {Sex::male, 0.6F, medium, Hair::cropped, Top::jacket, Bottom::slim_trousers, Bag::backpack, Pattern::quilted,
     Hat::none, Age::adult, true},
    {Sex::female, -0.1F, light, Hair::bun, Top::jacket, Bottom::slim_trousers, Bag::satchel},
    {Sex::male, -0.2F, light, Hair::receding, Top::jacket, Bottom::trousers, Bag::none, Pattern::plain, Hat::brimmed,
     Age::elderly},
    {Sex::female, 0.2F, light, Hair::long_loose, Top::jacket, Bottom::slim_trousers, Bag::none, Pattern::quilted,
     Hat::beanie},
    {Sex::male, 1.2F, medium, Hair::short_cut, Top::tee, Bottom::trousers, Bag::none, Pattern::stripes},
    {Sex::female, 1.1F, dark, Hair::bun, Top::dress, Bottom::skirt, Bag::carrier},
    {Sex::male, 0, light, Hair::short_cut, Top::tee, Bottom::shorts, Bag::none, Pattern::stripes, Hat::none,
     Age::small_child},
    {Sex::female, 0, light, Hair::ponytail, Top::dress, Bottom::skirt, Bag::none, Pattern::spots, Hat::none,
     Age::small_child},
    {Sex::male, 0, dark, Hair::cropped, Top::hoodie, Bottom::trousers, Bag::none, Pattern::plain, Hat::none,
     Age::small_child},
    {Sex::female, 0, medium, Hair::bob, Top::jumper, Bottom::slim_trousers, Bag::none, Pattern::stripes, Hat::none,
     Age::small_child},
    {Sex::male, -0.4F, medium, Hair::short_cut, Top::tee, Bottom::shorts, Bag::backpack, Pattern::plain, Hat::cap,
     Age::child},
    {Sex::female, -0.5F, light, Hair::long_loose, Top::hoodie, Bottom::slim_trousers, Bag::none, Pattern::plain,
     Hat::none, Age::child},
    {Sex::male, -0.4F, light, Hair::short_cut, Top::jumper, Bottom::slim_trousers, Bag::none, Pattern::plain, Hat::none,
     Age::child},
    {Sex::female, -0.4F, dark, Hair::bun, Top::tee, Bottom::skirt, Bag::backpack, Pattern::plain, Hat::none,
     Age::child},
    {Sex::male, 0.2F, medium, Hair::curly, Top::jacket, Bottom::slim_trousers, Bag::none, Pattern::quilted, Hat::none,
     Age::small_child},
    {Sex::female, 0, dark, Hair::bun, Top::tee, Bottom::shorts, Bag::none, Pattern::plain, Hat::none, Age::small_child},
    {Sex::male, -0.2F, light, Hair::short_cut, Top::jumper, Bottom::trousers, Bag::backpack, Pattern::plain,
     Hat::beanie, Age::small_child},
    {Sex::female, 0, light, Hair::long_loose, Top::coat, Bottom::slim_trousers, Bag::none, Pattern::plain, Hat::none,
     Age::small_child},
}};

// Between small children, older ones and adults.
constexpr float child_from_m = 1.27F;
constexpr float adult_from_m = 1.485F;

// Eyes and brows are the first things that simplification drops, and the first that are missed. So the finest of the
// coarser levels is taken from a copy with a swollen head.
void add_levels_that_keep_the_face(vec3 neck, model::Model& person) {
    // Seams of the fabric would hold edges in place, and from afar they do not matter.
    std::vector<vec2> uvs = std::exchange(person.meshes[0].uvs, {});
    model::Model swollen = person;
    for (vec3& position : swollen.meshes[0].positions) {
        position +=
            (position - neck) * 1.5F * ramp(position.z, neck.z, neck.z + 0.07F) * ramp(position.x, -0.02F, 0.06F);
    }
    model::add_coarser_levels(swollen);
    model::add_coarser_levels(person);
    person.meshes[0].coarser_indices[0] = swollen.meshes[0].coarser_indices[0];
    person.meshes[0].uvs = std::move(uvs);
}

Face draw_face(Random random) {
    return {random.uniform(0.8F, 1.2F), random.uniform(0.95F, 1.05F), random.uniform(0.86F, 1.12F),
            random.uniform(0.95F, 1.07F), random.uniform(0.7F, 1.25F)};
}

model::Model build_person(Figure figure, size_t index) {
    figure.face = draw_face(Random(0, index, "face"));
    if (figure.is_child()) {
        figure.face.nose *= 0.65F;
        figure.face.brows *= 0.7F;
        figure.face.mouth *= 0.88F;
    }
    const Random manner(0, index, "manner");
    const Outfit outfit = outfit_of(figure);
    Sculpt sculpt;
    build_head(sculpt, figure, Trunk(figure, outfit).build(sculpt));
    build_hair(sculpt, figure);
    build_extras(sculpt, figure, outfit);

    model::Model person;
    person.meshes = {sculpt.finish(figure)};
    add_levels_that_keep_the_face(proportioned(figure, {0, 0, 1.49F}), person);
    add_fabric(figure, person);
    add_skeleton(skeleton_of(figure), person);
    person.nodes[bone::hips].meshes = {0};
    person.character = {.height_m = figure_height_m, .sex = figure.sex, .palettes = palettes_for(figure)};
    if (figure.age != Age::small_child) person.character->shortest_m = figure.is_child() ? child_from_m : adult_from_m;
    if (figure.is_child()) person.character->tallest_m = figure.age == Age::child ? adult_from_m : child_from_m;
    add_gaits(figure, manner, person);
    add_gestures(figure, manner, person);
    return person;
}

}  // namespace

std::vector<model::Model> built_in_people() {
    constexpr size_t workers = 4;
    std::vector<model::Model> people(figures.size());
    std::array<std::future<void>, workers> shares;
    for (size_t first = 0; first < workers; ++first) {
        shares[first] = std::async([&people, first] {
            for (size_t i = first; i < figures.size(); i += workers) people[i] = build_person(figures[i], i);
        });
    }
    for (std::future<void>& share : shares) share.get();
    return people;
}

}  // namespace footfall::content
