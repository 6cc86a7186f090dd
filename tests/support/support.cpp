#include "tests/support/support.hpp"

#include <thread>

#include "shared/core/process.hpp"

namespace footfall::test {

using namespace std::chrono_literals;

TempFolder::TempFolder() {
    std::string pattern = (fs::temp_directory_path() / "footfall-test-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
    path_ = pattern;
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

fs::path TempFolder::write(const fs::path& name, std::string_view bytes) const {
    fs::path file = path_ / name;
    fs::create_directories(file.parent_path());
    must(write_file(file, bytes));
    return file;
}

std::string program(std::string_view name) {
    return fmt::format("{}/footfall-{}", FOOTFALL_BIN, name);
}

Finished run(const std::vector<std::string>& arguments) {
    Process process = must(Process::start(arguments, {.pipe_output = true, .merge_errors = true}));
    std::string output = process.read_to_end(240s).value_or("(still running)");
    return {process.wait(10s).value_or(-1), std::move(output)};
}

bool eventually(const std::function<bool()>& happened) {
    const auto deadline = std::chrono::steady_clock::now() + 60s;
    while (!happened()) {
        if (std::chrono::steady_clock::now() > deadline) return false;
        std::this_thread::sleep_for(10ms);
    }
    return true;
}

}  // namespace footfall::test
