#include "tests/server/app/server_fixture.hpp"

namespace footfall::test {
namespace {

TEST_F(Server, the_stations_gates_pass_people_both_ways_without_a_jam) {
    const Finished finished =
        run({program("server"), "simulate", "station", "--out", folder / "out", "--duration", "240", "--fps", "0"});
    ASSERT_EQ(finished.status, 0) << finished.output;
    const nlohmann::json summary = nlohmann::json::parse(result("summary.json"));
    EXPECT_GT(summary["arrived"], 250);
    EXPECT_LT(summary["remaining"], 160);
}

TEST_F(Server, every_journey_in_the_town_is_possible_whatever_the_seed) {
    for (const char* seed : {"1", "2"}) {
        const Finished finished = run({program("server"), "check", "town", "--seed", seed});
        EXPECT_EQ(finished.status, 0) << finished.output;
    }
}

}  // namespace
}  // namespace footfall::test
