#include <set>

#include <gtest/gtest.h>

#include "shared/content/people/figure.hpp"

namespace footfall::content::people {
namespace {

template <class Trait>
void ask(looks::Shapes& shapes, size_t values, std::initializer_list<std::pair<Trait, float>> shares) {
    std::vector<float>& all = std::get<looks::Mix<Trait>>(shapes).shares;
    all.resize(values);
    for (const auto& [value, share] : shares) all[static_cast<size_t>(value)] = share;
}

TEST(Figures, of_a_street_are_no_two_alike_in_hair_and_clothes) {
    const std::vector<Figure> figures = draw_figures({});
    std::set<std::tuple<Sex, bool, Hair, HairColour, Top, Bottom, Bag>> kinds;
    for (const Figure& each : figures) {
        kinds.emplace(each.sex, each.is_child(), each.hair, each.hair_colour, each.top, each.bottom, each.bag);
    }
    EXPECT_EQ(kinds.size(), figures.size());
}

TEST(Figures, have_the_shares_that_are_asked_for) {
    looks::Shapes shapes;
    ask<looks::Age>(shapes, 3, {{looks::Age::elderly, 1}});
    ask<Top>(shapes, 11, {{Top::coat, 0.75F}, {Top::polo, 0.25F}});
    ask<Hat>(shapes, 4, {{Hat::cap, 1}});
    std::vector<Figure> figures = draw_figures(shapes);
    std::erase_if(figures, std::mem_fn(&Figure::is_child));
    ASSERT_FALSE(figures.empty());
    EXPECT_EQ(4 * std::ranges::count(figures, Top::coat, &Figure::top), 3 * figures.size());
    EXPECT_EQ(std::ranges::count(figures, Hat::cap, &Figure::hat), figures.size());
    EXPECT_GT(std::ranges::min(figures, {}, &Figure::years).years, 65);
}

TEST(Figures, of_men_wear_dresses_only_if_nothing_else_is_asked_for) {
    const auto men_in_dresses = [](float dress_share) {
        looks::Shapes shapes;
        ask<Top>(shapes, 11, {{Top::dress, dress_share}, {Top::shirt, 1 - dress_share}});
        return std::ranges::count_if(
            draw_figures(shapes), [](const Figure& each) { return each.sex == Sex::male && each.top == Top::dress; });
    };
    EXPECT_EQ(men_in_dresses(0.9F), 0);
    EXPECT_GT(men_in_dresses(1), 10);
}

}  // namespace
}  // namespace footfall::content::people
