#include "server/host/broadcast.hpp"

namespace footfall::host {

Broadcast::Broadcast(Gate& gate, const wire::Quanta& quanta, size_t most_unsent)
    : gate_(gate), quanta_(quanta), most_unsent_(most_unsent) {}

void Broadcast::add(std::shared_ptr<Peer> peer) {
    watchers_.push_back({std::move(peer)});
}

void Broadcast::remove(const Peer& peer) {
    std::erase_if(watchers_, [&peer](const Watcher& watcher) { return watcher.peer.get() == &peer; });
    if (watchers_.empty()) encoder_.reset();
}

void Broadcast::publish(const pb::Snapshot& header, const tracks::Frame& frame) {
    const bool is_first = !encoder_;
    if (is_first) encoder_.emplace(quanta_);
    encoder_->advance(frame);
    *message_.mutable_snapshot() = header;
    key_frame_.reset();
    net::Packet change;
    for (Watcher& watcher : watchers_) {
        if (is_behind(*watcher.peer)) watcher.needs_key_frame = true;
        if (watcher.needs_key_frame) continue;
        if (is_first) {
            send_key_frame(watcher);
            continue;
        }
        if (!change) {
            encoder_->write_change(*message_.mutable_snapshot()->mutable_crowd());
            change = net::pack(message_);
        }
        send_groups(watcher);
        gate_.send(*watcher.peer, change);
    }
}

void Broadcast::publish_groups(const net::Packet& groups) {
    groups_ = groups;
    for (Watcher& watcher : watchers_) watcher.needs_groups = true;
}

void Broadcast::cut() {
    encoder_.reset();
}

void Broadcast::catch_up() {
    for (Watcher& watcher : watchers_) {
        if (watcher.needs_key_frame && watcher.peer->unsent_packets == 0) send_key_frame(watcher);
    }
}

void Broadcast::catch_up(const Peer& peer) {
    for (Watcher& watcher : watchers_) {
        if (watcher.needs_key_frame && watcher.peer.get() == &peer) send_key_frame(watcher);
    }
}

bool Broadcast::is_behind(const Peer& peer) const {
    constexpr size_t most_unsent_bytes = size_t{32} << 20U;
    return peer.unsent_packets >= most_unsent_ || peer.unsent_bytes >= most_unsent_bytes;
}

void Broadcast::send_groups(Watcher& watcher) {
    if (watcher.needs_groups) gate_.send(*watcher.peer, groups_);
    watcher.needs_groups = false;
}

void Broadcast::send_key_frame(Watcher& watcher) {
    if (!key_frame_) {
        encoder_->write_key_frame(*message_.mutable_snapshot()->mutable_crowd());
        key_frame_ = net::pack(message_);
    }
    send_groups(watcher);
    gate_.send(*watcher.peer, key_frame_);
    watcher.needs_key_frame = false;
}

}  // namespace footfall::host
