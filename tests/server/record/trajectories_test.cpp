#include <zlib.h>

#include "server/record/walks.hpp"
#include "tests/support/support.hpp"

namespace footfall::record {
namespace {

using test::must;
using testing::HasSubstr;

struct Tracks : testing::Test {
    [[nodiscard]] Result<Trajectories> read(std::string_view text, const scenario::ReplayOptions& options = {}) const {
        return read_trajectories(folder.write("t.txt", text), options);
    }
    static std::string listed(const Trajectories& all) {
        std::string text;
        for (const Trajectory& person : all.people) {
            for (const Sample& each : person.samples)
                text += fmt::format("{} {:.3f} {:.3f} {:.3f};", person.id, each.time, each.at.x, each.at.y);
        }
        return text;
    }

    test::TempFolder folder;
    const std::string expected = "3 0.500 1.500 -2.000;3 0.750 1.750 -2.000;10 0.500 0.000 4.250;";
};

TEST_F(Tracks, are_the_same_however_they_were_saved) {
    const std::string bare = "3 2 150 -200 170\n3 3 175 -200 170\n10 2 0 425 160\n";
    for (const auto& [text, options] : std::vector<std::pair<std::string, scenario::ReplayOptions>>{
             {"# framerate: 4 fps\n# z: can be 3d position or height\n# id frame x/cm y/cm z/cm\n" + bare, {}},
             {bare, {.unit = "cm", .frame_rate = 4}},
             {"# framerate: 25\n# id frame x/m y/m\n" + bare, {.unit = "CM", .frame_rate = 4}},
             {"#framerate: 4.00\r\n#X,Y,Z: coordinates (in "
              "metres)\r\n\r\n#ID\tFR\tX\tY\r\n3\t2\t1.5\t-2\r\n10\t2\t0\t4.25\r\n3\t3\t1.75\t-2",
              {}},
             {"2.0e0 3.0e0 1.5 0 -2 9\n3 3 1.75 0 -2 9\n2 10 0 0 4.25 9\n",
              {.columns = "frame,id,x,-,y", .frame_rate = 4}},
             {"2,3,1.5,-2\n3,3,1.75,-2\n2,10,0,4.25\n", {.columns = "frame,id,x,y", .frame_rate = 4}},
             {"t id y x\n0.5 3 -2 1.5\n0.75 3 -2 1.75\n0.5 10 4.25 0\n", {}},
             {"id,frame,x,y\n3,2,1.5,-2\n3,3,1.75,-2\n3,3,1.75,-2\n3,4,NaN,NaN\n10,2,0,4.25\nTotal,9,5,2\n",
              {.frame_rate = 4}},
             {"\xef\xbb\xbfRun 7;;;;\r\nY (cm);Note;Time [ms];X "
              "(cm);ID\r\n-200;\"a;b\";750;175;3\r\n;;;;\r\n425,0;;500;0;10\r\n;;625;;3\r\n-200;;500;150;3,0\r\n",
              {}},
             {"time,id,x,y\n0:00:00.5,3,1.5,-2\n0:00:00.75,3,1.75,-2\n0:00:00.5,10,0,4.25\n", {}}}) {
        const Trajectories all = must(read(text, options));
        EXPECT_EQ(listed(all), expected) << text;
        EXPECT_EQ(all.interval_s, 0.25);
    }
}

TEST_F(Tracks, may_be_compressed) {
    const fs::path path = folder / "t.csv.gz";
    gzFile file = gzopen(path.c_str(), "wb");
    gzputs(file, "time,id,x,y\n0.5,3,1.5,-2\n0.75,3,1.75,-2\n0.5,10,0,4.25\n");
    gzclose(file);
    EXPECT_EQ(listed(must(read_trajectories(path, {}))), expected);
    fs::resize_file(path, fs::file_size(path) - 12);
    EXPECT_THAT(test::refusal(read_trajectories(path, {})), HasSubstr("cut off"));
}

TEST_F(Tracks, get_ids_and_times_that_labels_can_hold) {
    const Trajectories named = must(read("id,time,x,y\nzoe,1700000000,0,0\nzoe,1700000001,1,0\nann,1700000001,5,5\n"));
    EXPECT_EQ(listed(named), "1 0.000 0.000 0.000;1 1.000 1.000 0.000;2 1.000 5.000 5.000;");
    EXPECT_EQ(named.warnings.size(), 2);
    EXPECT_EQ(must(read("id,time,x,y\n0,0,0,0\n0,1,1,0\n7,0,3,3\n")).people.at(1).id, 8);
}

TEST_F(Tracks, that_leave_a_doubt_are_refused) {
    for (const auto& [text, says] : std::vector<std::pair<std::string, std::string>>{
             {"1 1 0 0\n1 2 1 0\n", "--frame-rate"},
             {"# framerate: 16\n1 1 0 0\n1 2 8 0\n", "--unit cm"},
             {"1 1 0 0 0 0 0 0\n", "t.txt:1: there are 8 columns"},
             {"# framerate: 16\n1 1 0 0\n1 2 0.1\n", "t.txt:3: this row has 3 values"},
             {"# framerate: 16\n1 1 0 0\n1 2 east 0\n", "t.txt:3: 'east' is no number"},
             {"id,time,x,y\n1,0,0,0\n1,0,1,0\n", "in two places"},
             {"id,time,x,y\n1,0,0,0\n2,0,1,0\n", "more than one row"},
             {"id,time,x,y\n1,0,0,0\n1,1e12,1,0\n", "a week"},
             {"id,time,x,y\n1,0,0,0\n1,600000,1,0\n", "600000 s apart"},
             {"id,time,x,y\n1,0,0,0\n1,1,1e30,0\n", "too far away"},
             {"id,time,x/px,y/px\n1,0,0,0\n1,1,1,0\n", "no unit of length"},
             {"id,x,y\n1,0,0\n", "frame or time"},
             {"id,time,x,y\n", "no rows"}}) {
        EXPECT_THAT(test::refusal(read(text)), HasSubstr(says)) << text;
    }
}

constexpr double tick_s = 0.04;

Trajectories sampled(double seconds, const std::function<dvec2(double)>& path) {
    Trajectories all{{{1}}, tick_s};
    for (int tick = 0; tick * tick_s <= seconds; ++tick)
        all.people[0].samples.push_back({tick * tick_s, {path(tick * tick_s), 0}});
    return all;
}

std::vector<tracks::Person> walk_of(const Trajectories& all, double smooth_s = 0) {
    return walk_along(stretches_of(all, tick_s).at(0), tick_s, {}, smooth_s);
}

double sway(double time_s, double hertz, double metres) {
    return metres * std::sin(2 * std::numbers::pi * hertz * time_s);
}

TEST(Walks, go_straight_under_a_swaying_head) {
    struct Gait {
        double speed_mps, hertz, sway_m;
    };
    for (const Gait gait : {Gait{1.3, 0.9, 0.035}, Gait{0.25, 0.45, 0.1}}) {
        const Trajectories all =
            sampled(20, [&](double t) { return dvec2(sway(t, gait.hertz, gait.sway_m), gait.speed_mps * t); });
        const std::vector<tracks::Person> walk = walk_of(all);
        for (size_t i = 0; i < walk.size(); ++i) {
            ASSERT_NEAR(walk[i].heading_rad, pi / 2, i > 50 && i < 450 ? 0.05 : 0.4) << i;
            ASSERT_NEAR(walk[i].position.x, all.people[0].samples[i].at.x, 1e-6);
        }
        EXPECT_NEAR(walk.back().walked_m, 20 * gait.speed_mps, 0.2 * gait.speed_mps);
        EXPECT_NEAR(walk[250].speed_mps, gait.speed_mps, 0.01);
        EXPECT_LT(std::abs(walk_of(all, 2)[257].position.x), 0.1 * gait.sway_m);
    }
}

TEST(Walks, stand_still_without_turning_or_stepping) {
    const std::vector<tracks::Person> walk = walk_of(
        sampled(20, [](double t) { return dvec2(-std::min(t, 4.0) + sway(t, 0.7, 0.005), sway(t, 0.3, 0.04)); }));
    EXPECT_NEAR(std::abs(walk.back().heading_rad), pi, 0.15);
    EXPECT_NEAR(walk.back().walked_m, 4, 0.1);
    EXPECT_LT(walk[300].speed_mps, 0.01);
}

TEST(Walks, face_along_a_bend) {
    const std::vector<tracks::Person> walk =
        walk_of(sampled(10, [](double t) { return 2.0 * dvec2(std::cos(t / 2), std::sin(t / 2)); }));
    EXPECT_NEAR(walk[125].heading_rad, std::remainder(2.5 + pi / 2, 2 * pi), 0.02);
    EXPECT_NEAR(walk[125].turning_radps, 0.5, 0.02);
}

TEST(Walks, bridge_a_short_gap_and_break_at_a_long_one_or_a_leap) {
    Trajectories all = sampled(20, [](double t) { return dvec2(t < 17.01 ? t : t - 15, 0); });
    std::erase_if(all.people[0].samples,
                  [](const Sample& each) { return std::abs(each.time - 3) < 0.5 || std::abs(each.time - 10) < 2.01; });
    const std::vector<Stretch> stretches = stretches_of(all, tick_s);
    ASSERT_EQ(stretches.size(), 3);
    EXPECT_EQ(stretches[0].last_tick, 199);
    EXPECT_EQ(stretches[1].first_tick, 301);
    EXPECT_EQ(stretches[2].first_tick, stretches[1].last_tick + 2);
    EXPECT_NEAR(walk_of(all)[75].position.x, 3, 1e-6);
}

TEST(Walks, have_ticks_on_which_the_samples_fall) {
    EXPECT_DOUBLE_EQ(tick_for(1.0 / 16), 1.0 / 16);
    EXPECT_DOUBLE_EQ(tick_for(0.4), 0.05);
    EXPECT_DOUBLE_EQ(tick_for(1.0 / 240), 3.0 / 240);
}

}  // namespace
}  // namespace footfall::record
