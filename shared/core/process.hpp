#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "shared/core/files.hpp"

namespace footfall {

struct ProcessOptions {
    bool pipe_input = false;        // Otherwise it reads nothing.
    bool pipe_output = false;       // Otherwise it shares ours.
    bool merge_errors = false;      // Its stderr goes where its stdout goes.
    bool end_with_parent = true;    // Gets SIGTERM when the thread that started it ends, even by a crash.
    size_t memory_limit_bytes = 0;  // 0 for none.
};

// A child program, started without a shell, in its own process group so that Ctrl-C reaches only the parent.
// The destructor kills it if it still runs.
class Process {
public:
    using Timeout = std::chrono::milliseconds;

    // The first argument is a path, or a name to find on PATH.
    static Result<Process> start(const std::vector<std::string>& arguments, const ProcessOptions& options = {});

    Process(Process&& other) noexcept;
    Process& operator=(Process&& other) noexcept;
    ~Process();

    Result<> write(std::string_view bytes) const;
    void close_input();
    // Without its line end. Nothing if the output ends or the time runs out first.
    std::optional<std::string> read_line(Timeout timeout);
    // Nothing if the time runs out first.
    std::optional<std::string> read_to_end(Timeout timeout);

    void signal(int number) const;
    // Its exit status, or 128 plus the signal that ended it. Nothing if it still runs.
    std::optional<int> wait(Timeout timeout);

private:
    enum class Read { more, ended, late };

    Process() = default;
    Read read_more(std::chrono::steady_clock::time_point deadline);

    int pid_ = -1;
    int input_ = -1;
    int output_ = -1;
    std::optional<int> status_;
    std::string unread_;
};

fs::path own_program();

}  // namespace footfall
