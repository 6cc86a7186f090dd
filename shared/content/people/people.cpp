#include "shared/content/content.hpp"
#include "shared/content/people/body.hpp"
#include "shared/content/people/gait.hpp"
#include "shared/model/simplify.hpp"

namespace footfall::content {
namespace {

using enum Complexion;

constexpr std::array<Figure, 20> figures{{
    {Sex::male, 0, light, Hair::short_cut, Top::jacket, Bottom::trousers},
    {Sex::female, -0.2F, light, Hair::long_loose, Top::jumper, Bottom::slim_trousers},
    {Sex::male, -0.3F, medium, Hair::short_cut, Top::tee, Bottom::slim_trousers, Bag::backpack},
    {Sex::female, 0, medium, Hair::bun, Top::dress, Bottom::skirt},
    {Sex::male, 0.2F, dark, Hair::cropped, Top::shirt, Bottom::trousers, Bag::none, true},
    {Sex::female, -0.4F, light, Hair::ponytail, Top::tee, Bottom::slim_trousers, Bag::backpack},
    {Sex::male, 0.9F, light, Hair::receding, Top::jumper, Bottom::trousers, Bag::none, false, true},
    {Sex::female, 0.1F, light, Hair::bob, Top::coat, Bottom::slim_trousers},
    {Sex::male, -0.4F, light, Hair::cap, Top::hoodie, Bottom::slim_trousers},
    {Sex::female, 0.4F, dark, Hair::curly, Top::jacket, Bottom::slim_trousers},
    {Sex::male, 0.3F, light, Hair::short_cut, Top::tee, Bottom::shorts, Bag::none, true},
    {Sex::female, 0, medium, Hair::long_loose, Top::shirt, Bottom::trousers, Bag::satchel},
    {Sex::male, 0.1F, medium, Hair::short_cut, Top::coat, Bottom::trousers},
    {Sex::female, 0.8F, light, Hair::bob, Top::jacket, Bottom::skirt, Bag::none, false, true},
    {Sex::male, -0.1F, light, Hair::short_cut, Top::shirt, Bottom::slim_trousers, Bag::satchel},
    {Sex::female, -0.3F, light, Hair::long_loose, Top::tee, Bottom::skirt, Bag::satchel},
    {Sex::male, 0, dark, Hair::curly, Top::jumper, Bottom::slim_trousers},
    {Sex::female, 0.6F, medium, Hair::ponytail, Top::hoodie, Bottom::trousers},
    {Sex::male, 0.6F, medium, Hair::cropped, Top::jacket, Bottom::slim_trousers, Bag::backpack, true},
    {Sex::female, -0.1F, light, Hair::bun, Top::jacket, Bottom::slim_trousers, Bag::satchel},
}};

// Eyes and brows are the first things that simplification drops, and the first that are missed. So the finest of the
// coarser levels is taken from a copy with a swollen head.
void add_levels_that_keep_the_face(model::Model& person) {
    const vec3 neck = vec3(0, 0, 1.49F);
    model::Model swollen = person;
    for (vec3& position : swollen.meshes[0].positions) {
        position += (position - neck) * 1.5F * ramp(position.z, neck.z, 1.56F) * ramp(position.x, -0.02F, 0.06F);
    }
    model::add_coarser_levels(swollen);
    model::add_coarser_levels(person);
    person.meshes[0].coarser_indices[0] = swollen.meshes[0].coarser_indices[0];
}

Face draw_face(Random random) {
    return {random.uniform(0.8F, 1.2F), random.uniform(0.95F, 1.05F), random.uniform(0.86F, 1.12F),
            random.uniform(0.95F, 1.07F), random.uniform(0.7F, 1.25F)};
}

model::Model build_person(Figure figure, size_t index) {
    figure.face = draw_face(Random(0, index, "face"));
    const Random manner(0, index, "manner");
    const Outfit outfit = outfit_of(figure);
    Sculpt sculpt;
    build_head(sculpt, figure, Trunk(figure, outfit).build(sculpt));
    build_hair(sculpt, figure);
    build_extras(sculpt, figure, outfit);

    model::Model person;
    person.materials = {{.name = "person", .roughness = 0.8F}};
    person.meshes = {sculpt.finish()};
    add_skeleton(skeleton_of(figure), person);
    person.nodes[bone::hips].meshes = {0};
    person.clips = {idle_clip(figure, manner), walk_clip(figure, manner)};
    person.character = {figure_height_m, figure.sex, 0, 1, stride_m, palettes_for(figure)};
    add_levels_that_keep_the_face(person);
    return person;
}

}  // namespace

std::vector<model::Model> built_in_people() {
    std::vector<model::Model> people;
    people.reserve(figures.size());
    for (const Figure& figure : figures) people.push_back(build_person(figure, people.size()));
    return people;
}

}  // namespace footfall::content
