#include <map>
#include <set>

#include "shared/content/content.hpp"
#include "shared/model/pose.hpp"
#include "shared/model/store.hpp"
#include "tests/support/support.hpp"

namespace footfall::content {
namespace {

std::vector<vec3> posed(const model::Model& person, int32_t clip, float phase) {
    model::Pose pose = model::rest_pose(person);
    model::sample_clip(person.clips.at(clip), phase, pose);
    return model::skinned_positions(person.meshes[0], model::skin_matrices(person, pose));
}

Box3 bounds_of(const std::vector<vec3>& points) {
    Box3 bounds;
    for (const vec3& point : points) bounds.add(point);
    return bounds;
}

TEST(People, they_are_valid_all_different_and_of_both_sexes) {
    const std::vector<model::Model> people = built_in_people();
    std::set<std::string> hashes;
    size_t women = 0;
    for (const model::Model& person : people) {
        const std::string bytes = model::encode(person);
        women += test::must(model::decode(bytes)).character->sex == Sex::female ? 1 : 0;
        hashes.insert(model::content_hash(bytes));
    }
    EXPECT_EQ(hashes.size(), people.size());
    EXPECT_EQ(2 * women, people.size());
    EXPECT_TRUE(hashes.contains(model::content_hash(model::encode(built_in_people().back()))));
}

TEST(People, they_stand_on_the_floor_at_their_stated_height_and_a_human_width) {
    for (const model::Model& person : built_in_people()) {
        const Box3 body = bounds_of(posed(person, person.character->idle_clip, 0.4F));
        EXPECT_NEAR(body.low.z, 0, 0.002F);
        EXPECT_NEAR(body.high.z, person.character->height_m, 0.025F);
        EXPECT_NEAR(body.size().y, 0.55F, 0.1F);
    }
}

// The fastest that any vertex on the ground moves over it, if the body covers `ground_m` in one loop of the clip.
float fastest_slide_mps(const model::Model& person, int32_t clip, float ground_m) {
    constexpr int steps = 50;
    float fastest = 0;
    std::vector<vec3> before = posed(person, clip, 0);
    for (int step = 1; step <= steps; ++step) {
        const std::vector<vec3> after = posed(person, clip, static_cast<float>(step) / steps);
        EXPECT_NEAR(bounds_of(after).low.z, 0, 0.006F) << step;
        for (size_t i = 0; i < after.size(); ++i) {
            if (std::max(before[i].z, after[i].z) > 0.001F) continue;
            const vec2 moved = vec2(after[i] - before[i]) + vec2(ground_m / steps, 0);
            fastest = std::max(fastest, glm::length(moved) * steps / person.clips[clip].duration_s);
        }
        before = after;
    }
    return fastest;
}

TEST(People, planted_feet_neither_slide_nor_sink_nor_float) {
    const std::vector<model::Model> people = built_in_people();
    for (const model::Model& person : {people[0], people[1]}) {
        const model::Character& character = *person.character;
        EXPECT_LT(fastest_slide_mps(person, character.walk_clip, character.stride_m), 0.1F);
        EXPECT_GT(fastest_slide_mps(person, character.walk_clip, 1.2F * character.stride_m), 0.2F);
        EXPECT_LT(fastest_slide_mps(person, character.idle_clip, 0), 0.005F);
    }
}

TEST(People, head_hands_and_ankles_belong_to_one_closed_surface) {
    const model::Mesh mesh = built_in_people()[0].meshes[0];
    using Point = std::array<float, 3>;
    std::map<Point, std::multiset<Point>> edges;
    const auto corner = [&](size_t i) {
        const vec3 position = mesh.positions[mesh.indices[i]];
        return Point{position.x, position.y, position.z};
    };
    for (size_t i = 0; i < mesh.indices.size(); ++i) edges[corner(i)].insert(corner(i - i % 3 + (i + 1) % 3));
    const auto from_navel = [](const auto& entry) {
        return glm::distance(vec3(entry.first[0], entry.first[1], entry.first[2]), vec3(0.1F, 0, 1.05F));
    };
    std::vector<Point> open{std::ranges::min_element(edges, {}, from_navel)->first};
    std::set<Point> reached;
    Box3 bounds;
    while (!open.empty()) {
        const Point point = open.back();
        open.pop_back();
        bounds.add(vec3(point[0], point[1], point[2]));
        for (const Point& next : edges[point]) {
            ASSERT_EQ(edges[next].count(point), 1);
            if (reached.insert(next).second) open.push_back(next);
        }
    }
    EXPECT_LT(bounds.low.z, 0.1F);
    EXPECT_GT(bounds.high.z, 1.73F);
    EXPECT_GT(bounds.size().y, 0.5F);
}

TEST(People, their_coarsest_level_is_about_a_hundred_triangles_and_still_whole) {
    for (const model::Model& person : built_in_people()) {
        const model::Mesh& mesh = person.meshes[0];
        EXPECT_LT(mesh.indices.size() / 3, 6000);
        ASSERT_GE(mesh.coarser_indices.size(), 3);
        EXPECT_LT(mesh.coarser_indices.back().size() / 3, 200);
        Box3 bounds;
        for (const uint32_t index : mesh.coarser_indices.back()) bounds.add(mesh.positions[index]);
        EXPECT_GT(bounds.size().z, 1.6F);
    }
}

}  // namespace
}  // namespace footfall::content
