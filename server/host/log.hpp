#pragma once

#include <cstdint>
#include <mutex>
#include <string_view>

#include "server/host/allowance.hpp"

namespace footfall::host {

enum class Severity : uint8_t { warning = 4, note = 6 };  // As syslog numbers them.

// Whether stderr goes to systemd's journal, which adds the time and reads the severity from the start of each line.
bool logs_to_journal();
// One line on stderr, whatever the text holds.
void log(Severity severity, std::string_view text);

// For what clients cause. They can neither fill a disk with it nor make the server wait for a reader: lines beyond the
// allowance are counted instead. For any thread.
class ClientLog {
public:
    explicit ClientLog(bool with_notes) : with_notes_(with_notes) {}

    void write(Severity severity, std::string_view text);

private:
    bool with_notes_;
    std::mutex mutex_;
    Allowance allowance_{1, 200};
    uint64_t left_out_ = 0;
};

}  // namespace footfall::host
