#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace footfall {

// One line on stderr that is rewritten a few times a second, if stderr is a terminal, and wiped at the end.
class Progress {
public:
    explicit Progress(std::string label);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    void show(double share_done, std::string_view detail = {});

private:
    std::string label_;
    bool on_terminal_;
    std::chrono::steady_clock::time_point shown_;
};

}  // namespace footfall
