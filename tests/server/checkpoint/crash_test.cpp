// The real server, killed and started again.

#include <csignal>

#include <nlohmann/json.hpp>

#include "shared/core/process.hpp"
#include "tests/support/support.hpp"

namespace footfall::checkpoint {
namespace {

using namespace std::chrono_literals;
using nlohmann::json;
using test::must;
using testing::HasSubstr;
using Words = std::vector<std::string>;

const std::string hall = HALL "/hall.yaml";
const std::string version_1 = HALL "/version-1.ffs";
const Words add_tour{"add-group", "tour", "--count", "5", "--from", "west", "--to", "east", "--on-arrival", "stay"};

Words serving(Words words) {
    words.insert(words.begin(), {test::program("server"), "serve", "--listen", "127.0.0.1:0"});
    return words;
}

// The server is killed when this ends.
struct Running {
    explicit Running(Words words)
        : process(must(Process::start(serving(std::move(words)), {.pipe_output = true, .merge_errors = true}))) {
        while (!address.starts_with("listening on ")) {
            said += address;
            const std::optional<std::string> line = process.read_line(120s);
            if (!line) throw std::runtime_error("the server did not start: " + said);
            address = *line;
        }
        address.erase(0, address.rfind(' ') + 1);
    }

    json ctl(Words words) const {
        words.insert(words.begin(), {test::program("ctl"), "--json", "--connect", address});
        const test::Finished finished = test::run(words);
        if (finished.status != 0) throw std::runtime_error(finished.output);
        return json::parse(finished.output);
    }

    [[nodiscard]] json all() const {
        json status = ctl({"status"});
        for (const char* own : {"load", "clients", "watchers"}) status.erase(own);
        return {{"status", status}, {"agents", ctl({"agents"})}, {"scenario", ctl({"get"})}};
    }

    Process process;
    std::string said;
    std::string address;
};

class StateFile : public testing::Test {
protected:
    test::TempFolder folder;
    std::string state = folder / "run.ffs";
};

TEST_F(StateFile, continues_exactly_after_a_kill_with_all_that_was_answered) {
    const std::string post = folder.write("post.obj", must(read_bytes(HALL "/post.obj")));
    const auto direct = [&](const Running& server) {
        server.ctl({"step", "200"});
        server.ctl(add_tour);
        server.ctl({"set", "world.props.post={model: " + post + ", at: [20, 2]}", "environment.time=21:00"});
        server.ctl({"speed", "3"});
        server.ctl({"step", "100"});
        server.ctl({"close", "south"});
    };
    const Running whole({hall, "--paused"});
    direct(whole);
    direct(Running({hall, "--paused", "--state", state}));
    fs::remove(post);

    const Running again({hall, "--state", state, "--threads", "1"});
    EXPECT_THAT(again.said, HasSubstr("run.ffs at 15 s"));
    EXPECT_EQ(again.all(), whole.all());
    for (const auto& [server, name] : {std::pair(&whole, "whole"), std::pair(&again, "again")}) {
        server->ctl({"step", "600"});
        fs::create_directory(folder / name);
        server->ctl({"save", folder / name / "saved.yaml"});
    }
    EXPECT_EQ(again.all(), whole.all());
    EXPECT_GT(again.all()["status"]["counters"][0]["forward"], 20);
    EXPECT_EQ(must(read_bytes(folder / "again/saved.yaml")), must(read_bytes(folder / "whole/saved.yaml")));
    for (const Running* server : {&whole, &again}) {
        server->ctl({"restart"});
        server->ctl({"step", "150"});
    }
    EXPECT_EQ(again.all(), whole.all());
}

TEST_F(StateFile, is_on_the_way_of_an_unbroken_run_whenever_the_kill_comes) {
    const Running whole({hall, "--paused"});
    int tick = 0;
    for (int crash = 0; crash < 2; ++crash) {
        {
            const Running server({hall, "--state", state, "--state-every", "0.01", "--speed", "20"});
            server.ctl({"resume"});
            const uintmax_t size = fs::file_size(state);
            ASSERT_TRUE(test::eventually([&] { return fs::file_size(state) > size + 50'000; }));
        }
        const json found = Running({"--state", state, "--paused", "--speed", "1"}).all();
        const int earlier = std::exchange(tick, found["status"]["tick"]);
        ASSERT_GT(tick, earlier);
        whole.ctl({"step", std::to_string(tick - earlier)});
        EXPECT_EQ(found, whole.all());
    }
}

TEST_F(StateFile, holds_the_last_tick_after_sigterm_and_can_be_recorded_on_from_there) {
    Running server({hall, "--state", state, "--state-every", "100000", "--speed", "20"});
    ASSERT_TRUE(test::eventually([&] { return server.ctl({"status"})["tick"] > 30; }));
    server.process.signal(SIGTERM);
    EXPECT_EQ(server.process.wait(60s), 0);

    Running again({"--state", state, "--paused", "--record", folder / "rest.ffr"});
    const json status = again.ctl({"status"});
    EXPECT_GT(status["tick"], 30);
    EXPECT_EQ(status["speed"], 20);
    again.ctl({"step", "40"});
    again.process.signal(SIGTERM);
    EXPECT_EQ(again.process.wait(60s), 0);
    EXPECT_GT(fs::file_size(folder / "rest.ffr"), 0);
}

TEST_F(StateFile, of_another_scenario_is_refused_or_kept) {
    {
        const Running server({hall, "--paused", "--state", state});
        server.ctl({"load", hall, "--set", "groups.guards.count=3"});
        server.ctl({"step", "7"});
    }
    const std::string before = must(read_bytes(state));
    const test::Finished refused = test::run(serving({hall, "--seed", "9", "--state", state}));
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.output, HasSubstr("began with another scenario"));
    EXPECT_TRUE(must(read_bytes(state)) == before);

    EXPECT_EQ(Running({hall, "--seed", "9", "--state", state, "--renew", "--paused"}).ctl({"status"})["tick"], 0);
    const Running kept({hall, "--state", state + "~", "--renew"});
    EXPECT_EQ(kept.ctl({"status"})["tick"], 7);
    EXPECT_EQ(kept.ctl({"get", "groups.guards.count"}), 3);
}

TEST_F(StateFile, is_named_for_what_it_is_when_taken_for_a_scenario_or_a_recording) {
    for (const char* command : {"serve", "replay"}) {
        const test::Finished refused =
            test::run({test::program("server"), command, version_1, "--listen", "127.0.0.1:0"});
        EXPECT_EQ(refused.status, 2);
        EXPECT_THAT(refused.output, HasSubstr("this is a checkpoint"));
    }
}

TEST_F(StateFile, of_version_1_opens_whole) {
    fs::copy_file(version_1, state);
    const Running server({"--state", state});
    const json all = server.all();
    EXPECT_EQ(all["status"]["tick"], 305);
    EXPECT_EQ(all["status"]["counters"][0]["forward"], 20);
    EXPECT_EQ(all["status"]["state_hash"], "66feb9d0b6095b95");
    EXPECT_EQ(all["agents"].size(), 54);
    EXPECT_EQ(all["scenario"]["world"]["props"][0]["model"], "post.obj");
    EXPECT_EQ(server.ctl({"get", "doors.south.open"}), false);

    server.ctl({"step", "1200"});
    EXPECT_EQ(server.ctl({"get", "groups.late.count"}), 7);
    for (const json& person : server.ctl({"agents"})) {
        EXPECT_TRUE(person["group"] != "tour" || person["x"] > 24) << person;
    }
}

}  // namespace
}  // namespace footfall::checkpoint
