#include <csignal>

#include "tests/viewer/capture/captures.hpp"

namespace footfall::test {
namespace {

TEST_F(capture, gives_a_recording_the_labels_of_its_scenario_and_any_new_view) {
    const std::string recording = folder / "hall.ffr";
    const std::string event =
        "--set=events=[{at: 0.7, set: {cameras.side.fov: 50, counters.late: {area: [500006, 5000005]}}}]";
    Process server = must(Process::start(
        {program("server"), "serve", scenario, event, "--paused", "--listen", "127.0.0.1:0", "--record", recording},
        {.pipe_output = true}));
    const std::string greeting = server.read_line(2min).value();
    run({program("ctl"), "--connect", greeting.substr(greeting.rfind(' ') + 1), "step", "30"});
    server.signal(SIGINT);
    ASSERT_EQ(server.wait(1min), 0);

    Words flags{"--camera", "side", "--size", "96x54", "--start", "0.52", "--fps", "6", "--labels", "mot,poses"};
    const fs::path of_scenario = out;
    Words direct = flags;
    direct.insert(direct.end(), {event, "--frames", "6"});
    film(direct);
    scenario = recording;
    out = folder / "again";
    flags.insert(flags.end(), {"--set", "environment.time=22:00"});
    film(flags);

    for (const char* file :
         {"trajectories.txt", "crossings.csv", "counts.csv", "side/gt/gt.txt", "side/calibration.json"}) {
        EXPECT_EQ(must(read_bytes(out / file)), must(read_bytes(of_scenario / file))) << file;
    }
    EXPECT_GT(read_table(out / "side/gt/gt.txt", ',').size(), 10);
    EXPECT_THAT(must(read_bytes(out / "counts.csv")), HasSubstr("1,late,"));
    EXPECT_NE(must(read_bytes(out / "side/img1/000001.jpg")), must(read_bytes(of_scenario / "side/img1/000001.jpg")));
    expect_one_line(command({"--force", "--start", "2"}), 2, "the recording runs from 0 s to 1.5 s");
}

}  // namespace
}  // namespace footfall::test
