#pragma once

#include <map>
#include <mutex>
#include <string>

#include "shared/net/protocol.hpp"

namespace footfall::net {

// The requests that a client has sent and had no answer to. It outlives connections.
struct Ledger {
    std::string session;  // Empty if the server need not remember anything.
    std::mutex mutex;
    uint64_t next_id = 1;
    std::map<uint64_t, Packet> unanswered;
};

}  // namespace footfall::net
