// The built-in people as the viewer moves them.

#include <set>

#include <gtest/gtest.h>

#include "shared/content/content.hpp"
#include "viewer/scene/actors.hpp"

namespace footfall::scene {
namespace {

const Cast& built_in_cast() {
    static const Cast cast = [] {
        Cast made;
        for (model::Model& person : content::built_in_people()) {
            made[0].figures.push_back(std::make_shared<Figure>(std::make_shared<model::Model>(std::move(person))));
        }
        return made;
    }();
    return cast;
}

// Somebody who has walked along the X axis, as the exact stream tells it: to the millimetre.
Actor actor_at(uint32_t id, float height_m, double time_s, double walked_m, float speed_mps) {
    walked_m = std::round(walked_m * 1000) / 1000;
    const tracks::Person person{
        .id = id, .position = {walked_m, 0, 0}, .speed_mps = speed_mps, .height_m = height_m, .walked_m = walked_m};
    return cast_actors({.time_s = time_s, .people = {person}}, built_in_cast(), 1).at(0);
}

std::vector<vec3> body_of(const Actor& actor) {
    std::vector<vec3> body =
        model::skinned_positions(actor.figure->model->meshes[0], pose_figure(*actor.figure, actor.gait));
    for (vec3& point : body) point = actor.to_world(point);
    return body;
}

struct Footwork {
    float fastest_slide_mps = 0;
    float deepest_m = 0;
    float grounded_share = 0;
};

// Over two seconds. A point is planted if it is on the ground in two frames running.
Footwork footwork(uint32_t id, float height_m, float speed_mps, float told_mps) {
    constexpr int frames = 60;
    constexpr float frame_s = 1.0F / 30;
    constexpr float touching_m = 0.002F;
    Footwork work;
    std::vector<vec3> before;
    for (int frame = 0; frame <= frames; ++frame) {
        const double time_s = 100 + frame * double{frame_s};
        const std::vector<vec3> after = body_of(actor_at(id, height_m, time_s, speed_mps * (time_s - 100), told_mps));
        const float lowest_m = std::ranges::min(after, {}, [](vec3 point) { return point.z; }).z;
        work.deepest_m = std::max(work.deepest_m, -lowest_m);
        if (frame > 0 && lowest_m < 0.006F) work.grounded_share += 1.0F / frames;
        for (size_t i = 0; i < before.size(); ++i) {
            if (std::max(before[i].z, after[i].z) > touching_m) continue;
            work.fastest_slide_mps =
                std::max(work.fastest_slide_mps, glm::length(vec2(after[i] - before[i])) / frame_s);
        }
        before = after;
    }
    return work;
}

TEST(gait, planted_feet_stay_put_at_every_walking_speed) {
    uint32_t id = 0;
    for (const float speed_mps : {0.5F, 0.65F, 0.85F, 1.0F, 1.2F, 1.4F, 1.6F, 1.8F, 2.0F}) {
        for (const float height_m : {1.55F, 1.72F, 1.9F}) {
            SCOPED_TRACE(testing::Message() << speed_mps << " m/s, " << height_m << " m");
            const Footwork work = footwork(++id, height_m, speed_mps, speed_mps);
            EXPECT_LT(work.fastest_slide_mps, 0.1F);
            EXPECT_LT(work.deepest_m, 0.008F);
            EXPECT_GT(work.grounded_share, 0.99F);
        }
    }
    EXPECT_LT(footwork(1, 1.1F, 1.2F, 1.2F).fastest_slide_mps, 0.1F);
    EXPECT_GT(footwork(1, 1.75F, 1.4F, 0.7F).fastest_slide_mps, 0.2F);
}

TEST(gait, runners_leave_the_ground_and_land_without_sliding) {
    const Footwork work = footwork(1, 1.75F, 3.2F, 3.2F);
    EXPECT_LT(work.grounded_share, 0.9F);
    EXPECT_GT(work.grounded_share, 0.5F);
    EXPECT_LT(work.fastest_slide_mps, 0.2F);
}

TEST(gait, a_small_change_of_speed_is_a_small_change_of_pose_however_far_they_have_come) {
    std::vector<vec3> before;
    for (int step = 0; step < 300; ++step) {
        const std::vector<vec3> after = body_of(actor_at(3, 1.7F, 5000, 4000, 0.01F * static_cast<float>(step)));
        float farthest_m = 0;
        for (size_t i = 0; i < before.size(); ++i)
            farthest_m = std::max(farthest_m, glm::distance(before[i], after[i]));
        EXPECT_LT(farthest_m, 0.05F) << step;
        before = after;
    }
}

TEST(gait, somebody_who_stands_takes_up_several_gestures_and_drops_each_before_the_next) {
    std::set<uint32_t> seen;
    Gait before;
    for (int step = 0; step < 6000; ++step) {
        const Gait gait = actor_at(2, 1.7F, 0.1 * step, 0, 0).gait;
        if (gait.gesture_share == 1) seen.insert(gait.gesture);
        const float change = gait.gesture == before.gesture ? std::abs(gait.gesture_share - before.gesture_share)
                                                            : gait.gesture_share + before.gesture_share;
        EXPECT_TRUE(step == 0 || change < 0.2F) << step;
        EXPECT_EQ(actor_at(2, 1.7F, 0.1 * step, 0, 3).gait.gesture_share, 0);
        before = gait;
    }
    EXPECT_GE(seen.size(), 3);
}

TEST(gait, short_people_get_the_large_heads_of_children) {
    const auto head_share = [](uint32_t id, float height_m) {
        const model::Model& person = *actor_at(id, height_m, 0, 0, 0).figure->model;
        const auto head = std::ranges::find(person.nodes, "Head", &model::Node::name) - person.nodes.begin();
        return 1 - model::node_matrices(person, model::rest_pose(person)).at(head)[3].z / person.character->height_m;
    };
    for (uint32_t id = 1; id < 20; ++id) {
        EXPECT_GT(head_share(id, 1.05F), head_share(id, 1.48F));
        EXPECT_GT(head_share(id, 1.48F), 1.08F * head_share(id, 1.49F));
    }
}

}  // namespace
}  // namespace footfall::scene
