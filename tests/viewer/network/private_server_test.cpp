#include <csignal>
#include <fstream>

#include "shared/core/process.hpp"
#include "tests/support/support.hpp"

namespace footfall {
namespace {

bool is_being_served(const fs::path& scenario) {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator("/proc", ignored)) {
        std::string words;
        std::getline(std::ifstream(entry.path() / "cmdline"), words);
        if (words.find("footfall-server") != std::string::npos && words.find(scenario.string()) != std::string::npos)
            return true;
    }
    return false;
}

TEST(private_server, ends_when_its_viewer_is_killed) {
    const test::TempFolder folder;
    const fs::path scenario =
        folder.write("floor.yaml", R"yaml(world: {walkable: "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))"})yaml");
    Process viewer =
        test::must(Process::start({test::program("viewer"), "capture", scenario, "--out", folder / "out", "--size",
                                   "32x32", "--frames", "100000", "--set", "render.quality=low"}));
    ASSERT_TRUE(test::eventually([&] { return fs::exists(folder / "out/unfinished.json"); }));
    ASSERT_TRUE(is_being_served(scenario));
    viewer.signal(SIGKILL);
    EXPECT_TRUE(test::eventually([&] { return !is_being_served(scenario); }));
}

}  // namespace
}  // namespace footfall
