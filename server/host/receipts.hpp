#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>

namespace footfall::pb {
class Reply;
}

namespace footfall::host {

// What has become of one session's commands, so that one that comes again is not carried out again.
class Receipts {
public:
    // Requests with lower ids went to a server that is no more.
    explicit Receipts(uint64_t first_id) : first_id_(first_id), next_id_(first_id) {}

    // False for a new command.
    bool repeat(uint64_t id, pb::Reply& reply) const;
    void keep(const pb::Reply& reply);

    // A step that lost its connection goes on from where it was.
    void break_off_step(uint64_t id, uint32_t ticks_to_go) { broken_step_ = {id, ticks_to_go}; }
    [[nodiscard]] uint32_t ticks_to_go(uint64_t id, uint32_t asked) const {
        return broken_step_ && broken_step_->first == id ? broken_step_->second : asked;
    }

private:
    uint64_t first_id_;
    uint64_t next_id_;
    std::deque<std::pair<uint64_t, std::string>> replies_;  // The latest, serialised.
    size_t bytes_ = 0;
    std::optional<std::pair<uint64_t, uint32_t>> broken_step_;
};

// The receipts of those who are connected, and of the last few hundred who were.
class Sessions {
public:
    std::shared_ptr<Receipts> resume(const std::string& session, uint64_t next_request);

private:
    std::deque<std::pair<std::string, std::shared_ptr<Receipts>>> known_;  // The latest last.
};

}  // namespace footfall::host
