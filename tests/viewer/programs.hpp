#pragma once

#include <nlohmann/json.hpp>

#include "shared/core/process.hpp"
#include "tests/support/support.hpp"

namespace footfall::test {

// A server on a free port.
struct Server {
    explicit Server(const fs::path& scenario)
        : process(must(Process::start({program("server"), "serve", scenario, "--listen", "127.0.0.1:0"},
                                      {.pipe_output = true}))) {
        const std::string greeting = process.read_line(std::chrono::minutes(2)).value();
        address = greeting.substr(greeting.rfind(' ') + 1);
    }

    [[nodiscard]] nlohmann::json ask(const std::string& verb) const {
        return nlohmann::json::parse(run({program("ctl"), "--connect", address, "--json", verb}).output);
    }

    Process process;
    std::string address;
};

}  // namespace footfall::test
