#pragma once

#include "server/host/gate.hpp"
#include "shared/wire/mosaic_encoder.hpp"

namespace footfall::host {

// One kind of stream. Each snapshot, or each part of it, is encoded once for all who watch it.
class Broadcast {
public:
    // A watcher with `most_unsent` packets still to be sent has fallen behind. Views count in crowds from
    // `least_tiled` people on.
    Broadcast(Gate& gate, const wire::Quanta& quanta, size_t most_unsent, size_t least_tiled = SIZE_MAX);

    void add(std::shared_ptr<Peer> peer);
    void remove(const Peer& peer);
    [[nodiscard]] size_t watchers() const { return watchers_.size(); }
    // Snapshots that slow watchers have missed.
    [[nodiscard]] uint64_t skipped() const { return skipped_; }

    // `header` is all of the snapshot but its crowd.
    void publish(const pb::Snapshot& header, const tracks::Frame& frame);
    // These two go out before each watcher's next snapshot.
    void publish_world(const net::Packet& world);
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
        bool needs_world = true;
        bool needs_groups = true;
        std::optional<wire::MosaicEncoder::Holdings> holdings;  // While its last snapshot was a mosaic.
    };

    [[nodiscard]] bool is_behind(const Peer& peer) const;
    bool advance_mosaic(const pb::Snapshot& header, const tracks::Frame& frame);
    bool send_mosaic(Watcher& watcher, const pb::Snapshot& header);
    void send_key_frame(Watcher& watcher);
    void send(Watcher& watcher, const net::Packet& snapshot);

    Gate& gate_;
    wire::Quanta quanta_;
    size_t most_unsent_;
    size_t least_tiled_;
    std::vector<Watcher> watchers_;
    std::optional<wire::Encoder> encoder_;       // Only while somebody watches.
    std::optional<wire::MosaicEncoder> mosaic_;  // Only while somebody looks at a part of a large crowd.
    pb::ServerMessage message_;
    net::Packet key_frame_;  // Of the last snapshot, if one has been needed.
    net::Packet world_;
    net::Packet groups_;
    uint64_t skipped_ = 0;
};

}  // namespace footfall::host
