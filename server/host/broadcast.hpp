#pragma once

#include "server/host/gate.hpp"
#include "shared/wire/codec.hpp"

namespace footfall::host {

// One kind of stream. Each snapshot is encoded once for all who watch it.
class Broadcast {
public:
    // A watcher with `most_unsent` packets still to be sent has fallen behind.
    Broadcast(Gate& gate, const wire::Quanta& quanta, size_t most_unsent);

    void add(std::shared_ptr<Peer> peer);
    void remove(const Peer& peer);
    [[nodiscard]] size_t watchers() const { return watchers_.size(); }

    // `header` is all of the snapshot but its crowd.
    void publish(const pb::Snapshot& header, const tracks::Frame& frame);
    void publish_groups(const net::Packet& groups);
    // The next snapshot does not follow from the last, so it is a key frame for all.
    void cut();
    // Gives the last snapshot to those who fell behind and have now read all that they were sent.
    void catch_up();
    // The same for one watcher, however much it has still to read.
    void catch_up(const Peer& peer);

private:
    struct Watcher {
        std::shared_ptr<Peer> peer;
        bool needs_key_frame = true;
        bool needs_groups = true;
    };

    [[nodiscard]] bool is_behind(const Peer& peer) const;
    void send_groups(Watcher& watcher);
    void send_key_frame(Watcher& watcher);

    Gate& gate_;
    wire::Quanta quanta_;
    size_t most_unsent_;
    std::vector<Watcher> watchers_;
    std::optional<wire::Encoder> encoder_;  // Only while somebody watches.
    pb::ServerMessage message_;
    net::Packet key_frame_;  // Of the last snapshot, if one has been needed.
    net::Packet groups_;
};

}  // namespace footfall::host
