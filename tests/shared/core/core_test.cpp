#include <csignal>

#include "shared/core/physique.hpp"
#include "shared/core/process.hpp"
#include "shared/core/shape.hpp"
#include "shared/core/text.hpp"
#include "tests/support/support.hpp"

namespace footfall {
namespace {

using namespace std::literals;
using test::must;
using testing::HasSubstr;

TEST(Result, passes_an_error_up_with_its_place_and_blame) {
    const auto doubled = [](const Result<int>& number) -> Result<int> { return 2 * TRY(located("a.yaml:3", number)); };
    EXPECT_EQ(must(doubled(4)), 8);
    EXPECT_EQ(doubled(bad_input("no {}", "{good}")).error().message, "a.yaml:3: no {good}");
    EXPECT_EQ(doubled(bad_input("no")).error().exit_status(), 2);
    EXPECT_EQ(doubled(failure("no")).error().exit_status(), 1);
}

TEST(Text, is_a_number_only_if_whole_and_finite) {
    EXPECT_EQ(parse_number(" +1.5e2 "), 150);
    EXPECT_EQ(parse_number("-.5"), -0.5);
    for (const char* text : {"", "1,5", "5 m", "nan", "inf", "1e999", "0x10", "+-1"})
        EXPECT_FALSE(parse_number(text)) << text;
}

TEST(Text, splits_and_joins_with_empty_parts) {
    EXPECT_THAT(split("a,,b,", ','), testing::ElementsAre("a", "", "b", ""));
    EXPECT_EQ(joined(std::vector{""s, "a"s}, "+"), "+a");
    EXPECT_EQ(lower_case("ÄBc"), "Äbc");
}

TEST(Text, suggests_a_near_name_or_lists_them_all) {
    const std::vector<std::string> known{"count", "rate"};
    EXPECT_EQ(suggestion("RAET", known), "did you mean 'rate'?");
    EXPECT_EQ(suggestion("people", known), "use one of: count, rate");
}

TEST(Files, decode_to_utf8_with_plain_line_ends) {
    for (const std::string& bytes :
         {"é\n"s, "\xef\xbb\xbfé\r\n"s, "\xe9\r"s, "\xff\xfe\xe9\0\r\0\n\0"s, "\xfe\xff\0\xe9\0\n"s, "\xe9\0\n\0"s}) {
        EXPECT_EQ(decode_text(bytes), "é\n");
    }
}

TEST(Files, are_replaced_whole_and_leave_nothing_behind) {
    const test::TempFolder folder;
    must(write_file(folder.write("a", "the old text"), "new\0"s));
    EXPECT_EQ(must(read_bytes(folder / "a")), "new\0"s);
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

TEST(Files, that_cannot_be_read_or_written_are_named) {
    const test::TempFolder folder;
    EXPECT_THAT(test::refusal(read_bytes(folder / "gone")), HasSubstr("gone"));
    EXPECT_THAT(test::refusal(read_bytes(folder.path())), HasSubstr(folder.path().string()));
    EXPECT_THAT(test::refusal(write_file(folder / "no/such", "")), HasSubstr("no/such"));
}

TEST(Files, report_a_full_disk) {
    OutputFile file = must(OutputFile::create("/dev/full"));
    file.write("a row");
    EXPECT_FALSE(file.close());
}

TEST(Shape, may_be_concave_and_given_clockwise) {
    const Shape ell = Shape::polygon({{0, 0}, {0, 2}, {1, 2}, {1, 1}, {2, 1}, {2, 0}});
    EXPECT_EQ(ell.area_m2(), 3);
    EXPECT_TRUE(ell.contains({0.5, 1.5}));
    EXPECT_FALSE(ell.contains({1.5, 1.5}));
    EXPECT_EQ(ell.nearest_to({1.75, 1.25}), vec2(1.75, 1));
}

TEST(Shape, of_a_point_is_a_circle_of_half_a_metre) {
    const Shape point = Shape::point({1, 1});
    EXPECT_TRUE(point.contains({1.3, 1.3}));
    EXPECT_FALSE(point.contains({1.4, 1.4}));
    EXPECT_EQ(point.nearest_to({5, 1}), vec2(1.5, 1));
    EXPECT_NEAR(signed_area(point.outline()), point.area_m2(), 0.01);
}

TEST(Segment, says_where_it_crosses_another) {
    const Segment wall{{0, 0}, {0, 2}};
    EXPECT_EQ((Segment{{-1, 1}, {3, 1}}.crossing(wall)), 0.25);
    EXPECT_FALSE((Segment{{-1, 3}, {3, 3}}.crossing(wall)));
    EXPECT_EQ(wall.distance_to({3, 6}), 5);
}

TEST(Random, depends_on_every_part_of_its_key_and_nothing_else) {
    const uint64_t bits = Random(1, 2, "speed", 3).bits();
    EXPECT_EQ(Random(1, 2, "speed", 3).bits(), bits);
    for (Random other :
         {Random(2, 2, "speed", 3), Random(1, 3, "speed", 3), Random(1, 2, "wait", 3), Random(1, 2, "speed", 4)}) {
        EXPECT_NE(other.bits(), bits);
    }
}

TEST(Random, draws_a_normal_with_its_mean_and_spread) {
    constexpr int draws = 20000;
    double sum = 0;
    double squares = 0;
    for (int id = 0; id < draws; ++id) {
        const double deviation = Random(1, id, "test").normal(5, 2) - 5;
        sum += deviation;
        squares += deviation * deviation;
    }
    EXPECT_NEAR(sum / draws, 0, 0.05);
    EXPECT_NEAR(std::sqrt(squares / draws), 2, 0.05);
}

TEST(Physique, makes_men_taller_on_average) {
    std::array<double, 2> sum{};
    std::array<int, 2> count{};
    for (uint32_t id = 1; id <= 4000; ++id) {
        const bool male = draw_sex(1, id) == Sex::male;
        sum[male] += draw_adult_height_m(1, id);
        ++count[male];
    }
    EXPECT_NEAR(count[0], 2000, 120);
    EXPECT_NEAR(sum[0] / count[0], 1.65, 0.01);
    EXPECT_NEAR(sum[1] / count[1], 1.78, 0.01);
}

TEST(Process, talks_through_pipes) {
    Process cat = must(Process::start({"cat"}, {.pipe_input = true, .pipe_output = true}));
    EXPECT_FALSE(cat.read_line(1ms));
    must(cat.write("one\ntwo"));
    EXPECT_EQ(cat.read_line(60s), "one");
    cat.close_input();
    EXPECT_EQ(cat.read_to_end(60s), "two");
    EXPECT_EQ(cat.wait(60s), 0);
}

TEST(Process, gets_its_arguments_without_a_shell) {
    EXPECT_EQ(test::run({"echo", "$HOME; *"}).output, "$HOME; *\n");
}

TEST(Process, tells_how_it_ended_or_that_it_never_started) {
    Process cat = must(Process::start({"cat"}, {.pipe_input = true}));
    EXPECT_FALSE(cat.wait(1ms));
    cat.signal(SIGTERM);
    EXPECT_EQ(cat.wait(60s), 128 + SIGTERM);
    EXPECT_THAT(Process::start({"footfall-no-such-program"}).error().message, HasSubstr("footfall-no-such-program"));
}

}  // namespace
}  // namespace footfall
