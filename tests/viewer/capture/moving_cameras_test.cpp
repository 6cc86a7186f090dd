#include "tests/viewer/capture/captures.hpp"

namespace footfall::test {
namespace {

// Where the camera stands in each frame, from the hall's corner.
std::vector<dvec3> stands_in(const json& calibration) {
    std::vector<dvec3> stands;
    for (const json& frame : calibration["frames"]) {
        dvec3& stand = stands.emplace_back(-500000, -5000000, 0);
        for (int row = 0; row < 3; ++row) {
            for (int axis = 0; axis < 3; ++axis) {
                stand[axis] -= frame["R"][row][axis].get<double>() * frame["t"][row].get<double>();
            }
        }
    }
    return stands;
}

TEST_F(capture, follows_a_path_at_an_even_speed_through_a_cut_and_makes_its_keys_events) {
    film({"--camera", "tour", "--frames", "7", "--fps", "5", "--labels", "counts", "--set", R"yaml(cameras.tour={
        size: [32, 18], even_speed: true, path: [
          {time: 0, at: [500001, 5000001, 2], look_at: [500006, 5000006, 0]},
          {at: [500004, 5000001, 2], look_at: [500006, 5000006, 0], events: [{remove_group: east}]},
          {time: 1, at: [500011, 5000001, 2], look_at: [500006, 5000006, 0]},
          {time: 1.1, cut: true, at: [500006, 5000004, 9], look_at: [500006, 5000004, 0]}]})yaml"});
    const std::vector<dvec3> stands = stands_in(read_json("tour/calibration.json"));
    for (int i = 0; i <= 5; ++i) EXPECT_LT(glm::distance(stands.at(i), dvec3(1 + 2 * i, 1, 2)), 0.03) << i;
    EXPECT_LT(glm::distance(stands.at(6), dvec3(6, 4, 9)), 0.01);
    // The second key is reached after 0.3 s, between the second image and the third.
    const Table rows = read_table(out / "trajectories.txt", ' ');
    EXPECT_EQ(rows.size(), 2 * 6);
}

TEST_F(capture, films_through_a_models_animated_camera) {
    // One triangle, two times, and the camera's place at each.
    const std::array<float, 17> numbers{0, 0, 0, 0.1F, 0, 0, 0, 0.1F, 0, 0, 2, 0, 2, 0, 4, 2, 0};
    folder.write("rig.bin", {reinterpret_cast<const char*>(numbers.data()), sizeof(numbers)});
    folder.write("rig.gltf", R"json({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0, 1]}],
      "nodes": [{"mesh": 0}, {"name": "dolly", "camera": 0, "translation": [0, 2, 0]}],
      "cameras": [{"name": "dolly", "type": "perspective", "perspective": {"yfov": 0.8, "aspectRatio": 2, "znear": 0.1}}],
      "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
      "animations": [{"samplers": [{"input": 1, "output": 2}],
                      "channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}]}],
      "buffers": [{"uri": "rig.bin", "byteLength": 68}], "bufferViews": [{"buffer": 0, "byteLength": 68}],
      "accessors": [
        {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [0.1, 0.1, 0]},
        {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 2, "type": "SCALAR", "min": [0], "max": [2]},
        {"bufferView": 0, "byteOffset": 44, "componentType": 5126, "count": 2, "type": "VEC3"}]})json");
    film({"--camera", "dolly", "--frames", "3", "--fps", "2", "--size", "32x16", "--labels", "none", "--set",
          "world.props=[{model: rig.gltf, at: [500002, 5000001]}]"});
    const json calibration = read_json("dolly/calibration.json");
    const std::vector<dvec3> stands = stands_in(calibration);
    for (int i = 0; i < 3; ++i) EXPECT_LT(glm::distance(stands.at(i), dvec3(2 + i, 1, 2)), 0.1) << i;
    EXPECT_NEAR(calibration["frames"][0]["R"][2][1].get<double>(), 1, 1e-4) << "glTF's -Z is north";
    EXPECT_NEAR(calibration["K"][1][1].get<double>(), 8 / std::tan(0.4), 0.01);
}

}  // namespace
}  // namespace footfall::test
