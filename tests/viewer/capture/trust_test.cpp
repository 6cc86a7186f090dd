#include <csignal>
#include <map>

#include "tests/viewer/capture/captures.hpp"

namespace footfall::test {
namespace {

// By their paths. Videos may be coded differently, and are judged by their frames.
std::map<std::string, std::string> files_in(const fs::path& folder) {
    std::map<std::string, std::string> files;
    for (const fs::path& file : fs::recursive_directory_iterator(folder)) {
        if (fs::is_directory(file)) continue;
        files[file.lexically_relative(folder)] = file.extension() == ".mp4" ? "" : must(read_bytes(file));
    }
    return files;
}

void expect_same_files(const fs::path& folder, const fs::path& other) {
    std::map<std::string, std::string> theirs = files_in(other);
    for (const auto& [name, bytes] : files_in(folder)) {
        const auto twin = theirs.extract(name);
        EXPECT_TRUE(twin && twin.mapped() == bytes) << name;
    }
    EXPECT_THAT(theirs, testing::IsEmpty());
}

// A capture from time 0 counts its frames from 1, and a simulation from 0.
void expect_the_crowd_of_simulate(const fs::path& scenario, const fs::path& filmed, const std::string& fps) {
    const TempFolder simulated;
    ASSERT_EQ(run({program("server"), "simulate", scenario, "--out", simulated.path(), "--fps", fps}).status, 0);
    const Table expected = read_table(simulated / "trajectories.txt", ' ');
    Table rows = read_table(filmed / "trajectories.txt", ' ');
    ASSERT_GT(rows.size(), 0);
    for (size_t i = 0; i < rows.size(); ++i) {
        rows[i][1] -= 1;
        ASSERT_THAT(rows[i], testing::Pointwise(testing::DoubleNear(0.0015), expected.at(i)));
    }
}

Words with(Words words, const Words& more) {
    words.insert(words.end(), more.begin(), more.end());
    return words;
}

TEST_F(capture, resumes_after_a_full_disk_and_a_kill_to_the_same_files) {
    const Words words{"--frames", "40", "--fps", "20", "--camera", "side", "--size", "96x54", "--labels", "all"};
    const Words resume = command(with(words, {"--resume"}));
    // The manifest fits under the limit, and the labels outgrow it after a few frames.
    const Finished full = run(with({"prlimit", "--fsize=16000", "env", "MESA_SHADER_CACHE_DISABLE=true"}, resume));
    EXPECT_EQ(full.status, 1);
    EXPECT_THAT(full.output, testing::ContainsRegex("File too large.*is incomplete, after [1-9].*--resume"));
    const size_t first_frames = read_json("side/calibration.json")["frames"].size();
    EXPECT_EQ(probe(out / "side/video.mp4"), fmt::format("h264,96,54,yuv420p,{}\n", first_frames));
    expect_one_line(command(with(words, {"--resume", "--set", "groups.east.count=5"})), 2,
                    "scenario.groups.0.count was 6, and is now 5");

    Process viewer = must(Process::start(resume));
    ASSERT_TRUE(eventually([&] { return fs::exists(out / fmt::format("side/img1/{:06}.jpg", first_frames + 5)); }));
    viewer.signal(SIGKILL);
    ASSERT_EQ(viewer.wait(60s), 128 + SIGKILL);
    EXPECT_FALSE(fs::exists(out / "manifest.json"));
    EXPECT_EQ(read_json("unfinished.json")["complete"], false);
    EXPECT_THAT(run(resume).output, testing::ContainsRegex("which had [1-9][0-9]* already"));
    EXPECT_EQ(probe(out / "side/video.mp4"), "h264,96,54,yuv420p,40\n");

    const fs::path resumed = std::exchange(out, folder / "at once");
    film(words);
    expect_same_files(resumed, out);
    expect_the_crowd_of_simulate(scenario, out, "20");
}

TEST_F(capture, films_each_seed_once_and_lists_them_all) {
    const Words words{"--frames", "2", "--camera", "side", "--size", "64x36"};
    film(with(words, {"--seeds", "10"}));
    const fs::file_time_type filmed = fs::last_write_time(out / "seed-10/side/gt/gt.txt");
    film(with(words, {"--seeds", "9-10"}));
    EXPECT_EQ(fs::last_write_time(out / "seed-10/side/gt/gt.txt"), filmed);
    EXPECT_NE(must(read_bytes(out / "seed-9/trajectories.txt")), must(read_bytes(out / "seed-10/trajectories.txt")));
    EXPECT_EQ(must(read_bytes(out / "runs.csv")), "seed,folder,frames,people\n9,seed-9,2,6\n10,seed-10,2,6\n");
}

}  // namespace
}  // namespace footfall::test
