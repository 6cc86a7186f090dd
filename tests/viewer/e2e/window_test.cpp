#include "tests/viewer/e2e/desk.hpp"

namespace footfall {
namespace {

using namespace std::chrono_literals;
using test::Desk;
using test::eventually;
using testing::HasSubstr;

// Both cameras look straight down with a focal length of 640 pixels, so a metre of floor is 64 or 40 of them.
constexpr std::string_view hall = R"yaml(
world: {walkable: "POLYGON ((0 0, 20 0, 20 12, 0 12, 0 0))", wall_height: 0.5}
cameras:
  - {name: near, at: [10, 6, 10], look_at: [10, 6, 0], fov: 90}
  - {name: far, at: [10, 6, 16], look_at: [10, 6, 0], fov: 90, roll: 180}
render: {quality: low}
)yaml";

ivec2 in_near(vec2 spot) {
    return vec2(640, 360) + vec2(64, -64) * (spot - vec2(10, 6));
}

ivec2 in_far(vec2 spot) {
    return vec2(640, 360) + vec2(-40, 40) * (spot - vec2(10, 6));
}

constexpr ivec2 middle = Desk::size / 2;
constexpr ivec2 add_group_button{40, 58};
constexpr ivec2 target_button{210, 120};
constexpr ivec2 remove_button{280, 120};
constexpr vec3 button_colour{46, 52, 61};
constexpr ivec2 banner{640, 694};

float changed_share(const std::vector<vec3>& before, const std::vector<vec3>& after) {
    float changed = 0;
    for (size_t i = 0; i < before.size(); ++i) changed += glm::distance(before[i], after[i]) > 40 ? 1 : 0;
    return changed / static_cast<float>(before.size());
}

// Below the notice that is shown while it loads.
bool shows_floor(const Desk& desk) {
    return desk.pixel(middle + ivec2(9, 90)).g > 100;
}

struct window : testing::Test {
    test::TempFolder folder;
    fs::path scenario = folder.write("hall.yaml", hall);
};

TEST_F(window, group_added_by_clicks_in_one_is_seen_in_both) {
    const vec2 start(9, 7);
    const vec2 target(13, 4);
    const test::Server server(scenario);
    Desk first({"--connect", server.address, "--camera", "near"});
    Desk second({"--connect", server.address, "--camera", "far"});
    ASSERT_TRUE(eventually([&] { return shows_floor(first) && shows_floor(second); }));
    ASSERT_TRUE(eventually([&] { return glm::distance(first.pixel(add_group_button), button_colour) < 3; }));
    const std::vector<vec3> empty_near = first.pixels_round(in_near(target), 64);
    const std::vector<vec3> empty_far = second.pixels_round(in_far(target), 40);
    const std::vector<vec3> elsewhere = second.pixels_round(in_far({4, 9}), 40);

    first.click(add_group_button);
    ASSERT_TRUE(eventually([&] { return first.pixel(banner).b > first.pixel(banner).r + 60; })) << "no hint is shown";
    first.click(in_near(start));
    first.click(in_near(target));

    ASSERT_TRUE(eventually([&] {
        const nlohmann::json people = server.ask("agents");
        const auto within = [&](float reach_m) {
            return std::ranges::count_if(people, [&](const nlohmann::json& person) {
                return glm::distance(vec2(person["x"].get<float>(), person["y"].get<float>()), target) < reach_m;
            });
        };
        return within(0.6F) >= 1 && within(4) == 20;
    })) << server.ask("agents");
    EXPECT_TRUE(eventually([&] { return changed_share(empty_near, first.pixels_round(in_near(target), 64)) > 0.1; }));
    EXPECT_TRUE(eventually([&] { return changed_share(empty_far, second.pixels_round(in_far(target), 40)) > 0.1; }));
    EXPECT_EQ(changed_share(elsewhere, second.pixels_round(in_far({4, 9}), 40)), 0);

    second.xdotool({"mousemove", "900", "300", "key", "space"});
    EXPECT_TRUE(eventually([&] { return server.ask("status")["paused"] == true; }));
}

TEST_F(window, sends_a_group_elsewhere_with_one_click_and_removes_it) {
    const vec2 target(8, 3);
    const std::string group = "groups: [{name: 'a##%s', count: 1, from: [12, 6], to: [12, 6], on_arrival: stay}]";
    const test::Server server(folder.write("one.yaml", std::string(hall) + group));
    Desk desk({"--connect", server.address, "--camera", "near"});
    ASSERT_TRUE(eventually([&] { return glm::distance(desk.pixel(target_button), button_colour) < 3; }));
    desk.click(target_button);
    ASSERT_TRUE(eventually([&] { return desk.pixel(banner).b > desk.pixel(banner).r + 60; })) << "no hint is shown";
    desk.click(in_near(target));
    EXPECT_TRUE(eventually([&] {
        const nlohmann::json person = server.ask("agents").at(0);
        return glm::distance(vec2(person["x"].get<float>(), person["y"].get<float>()), target) < 0.6;
    }));
    ASSERT_TRUE(eventually([&] { return desk.pixel(banner).b < desk.pixel(banner).r + 60; }));
    desk.click(remove_button);
    EXPECT_TRUE(eventually([&] { return server.ask("agents").empty(); }));
}

TEST_F(window, shows_a_refusal_and_lets_the_wheel_free_the_camera) {
    Desk desk({scenario, "--camera", "far"});
    ASSERT_TRUE(eventually([&] { return shows_floor(desk); }));
    const ivec2 outside = in_far({-3, 6});
    desk.xdotool({"mousemove", "900", "300", "key", "g"});
    desk.click(outside);
    desk.click(middle);
    EXPECT_TRUE(eventually([&] { return desk.pixel(banner).r > desk.pixel(banner).b + 60; }));

    const std::vector<vec3> land = desk.pixels_round(outside, 10);
    desk.xdotool({"click", "--repeat", "5", "4"});
    EXPECT_TRUE(eventually([&] { return changed_share(land, desk.pixels_round(outside, 10)) > 0.5; }));
    desk.viewer().signal(SIGINT);
    // The private server shares this pipe, so its end shows that the server has ended too.
    EXPECT_EQ(desk.viewer().read_to_end(30s), "");
    EXPECT_EQ(desk.viewer().wait(30s), 0);
}

TEST_F(window, kiosk_has_no_panel_and_says_when_the_server_is_gone) {
    std::optional<test::Server> server(scenario);
    Desk desk({"--connect", server->address, "--camera", "near", "--kiosk"});
    ASSERT_TRUE(eventually([&] { return shows_floor(desk); }));
    EXPECT_GT(desk.pixel({100, 58}).g, 100);
    const std::vector<vec3> floor = desk.pixels_round(middle, 10);
    server.reset();
    EXPECT_TRUE(eventually([&] { return changed_share(floor, desk.pixels_round(middle, 10)) > 0.5; }));
    EXPECT_FALSE(desk.viewer().wait(0s));
}

TEST_F(window, ends_with_one_message_for_an_unknown_camera_or_without_a_display) {
    Desk desk({scenario, "--camera", "neer"});
    EXPECT_THAT(desk.viewer().read_to_end(60s).value(), HasSubstr("did you mean 'near'"));
    EXPECT_EQ(desk.viewer().wait(30s), 2);

    const test::Finished blind =
        test::run({"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", test::program("viewer"), scenario});
    EXPECT_EQ(blind.status, 1);
    EXPECT_THAT(blind.output, HasSubstr("no display"));
}

}  // namespace
}  // namespace footfall
