#include "viewer/app/private_server.hpp"

#include <csignal>

#include "shared/scenario/replay.hpp"

namespace footfall::app {

using namespace std::chrono_literals;

Result<std::unique_ptr<PrivateServer>> PrivateServer::start(const scenario::Arguments& scenario, bool paused) {
    const fs::path program = own_program().parent_path() / "footfall-server";
    std::vector<std::string> arguments{program.string(), scenario::is_replay(scenario) ? "replay" : "serve", "--listen",
                                       "127.0.0.1:0"};
    const auto pass = [&arguments](const char* flag, const auto& value) {
        if (value) arguments.push_back(fmt::format("{}={}", flag, *value));
    };
    if (paused) arguments.emplace_back("--paused");
    pass("--seed", scenario.seed);
    pass("--scenario", scenario.replay.scenario);
    pass("--unit", scenario.replay.unit);
    pass("--columns", scenario.replay.columns);
    pass("--frame-rate", scenario.replay.frame_rate);
    pass("--smooth", scenario.replay.smooth_s);
    for (const std::string& set : scenario.sets) arguments.push_back("--set=" + set);
    arguments.push_back(scenario.name.starts_with('-') ? "./" + scenario.name : scenario.name);

    Result<Process> process = Process::start(arguments, {.pipe_output = true});
    if (!process) {
        return failure("{}; put footfall-server beside the viewer, or use --connect", process.error().message);
    }
    return std::make_unique<PrivateServer>(std::move(*process));
}

// It has nothing to save, so one that is slow to end is killed.
PrivateServer::~PrivateServer() {
    process_.signal(SIGTERM);
    process_.wait(1s);
}

Result<std::optional<std::string>> PrivateServer::address(Process::Timeout timeout) {
    constexpr std::string_view greeting = "listening on ";
    if (address_) return address_;
    if (const std::optional<std::string> line = process_.read_line(timeout)) {
        if (line->starts_with(greeting)) address_ = line->substr(greeting.size());
        return address_;
    }
    const std::optional<int> status = process_.wait(5ms);
    if (!status) return std::nullopt;
    if (status == 1) return failure("");
    if (status == 2) return bad_input("");
    return failure("footfall-server ended with status {} before it was ready", *status);
}

}  // namespace footfall::app
