#pragma once

#include <memory>
#include <optional>
#include <string>

#include "shared/core/process.hpp"
#include "shared/scenario/arguments.hpp"

namespace footfall::app {

// A footfall-server of our own on a free loopback port, which ends when we do.
class PrivateServer {
public:
    // Must be called on a thread that lives as long as the server is wanted.
    static Result<std::unique_ptr<PrivateServer>> start(const scenario::Arguments& scenario, bool paused);

    explicit PrivateServer(Process process) : process_(std::move(process)) {}
    ~PrivateServer();
    PrivateServer(const PrivateServer&) = delete;
    PrivateServer& operator=(const PrivateServer&) = delete;

    // Nothing while it is still building the world. If it refuses the scenario it says why on our stderr, and the
    // error has its exit status and no message.
    Result<std::optional<std::string>> address(Process::Timeout timeout);

private:
    Process process_;
    std::optional<std::string> address_;
};

}  // namespace footfall::app
