#include "server/host/gate.hpp"

#include <array>
#include <deque>
#include <utility>

#include <openssl/crypto.h>
#include <openssl/sha.h>

#include "shared/core/version.hpp"

namespace footfall::host {
namespace {

using namespace std::chrono_literals;

constexpr size_t most_clients = 256;
constexpr size_t most_strangers = 256;
constexpr int most_unanswered = 32;
constexpr size_t model_chunk_bytes = size_t{256} << 10U;
constexpr size_t most_unsent_bytes = 2 * net::largest_server_message_bytes;

// Comparing digests hides the token's length as well as its bytes.
bool same_token(const std::string& given, const std::string& wanted) {
    const auto digest = [](const std::string& text) {
        std::array<unsigned char, SHA256_DIGEST_LENGTH> bytes{};
        SHA256(reinterpret_cast<const unsigned char*>(text.data()), text.size(), bytes.data());
        return bytes;
    };
    return CRYPTO_memcmp(digest(given).data(), digest(wanted).data(), SHA256_DIGEST_LENGTH) == 0;
}

}  // namespace

// One connection, on the loop's thread. Its channel calls nothing once closed, so it may be destroyed from then on.
class Gate::Session : public std::enable_shared_from_this<Session> {
public:
    Session(Gate& gate, uint64_t id, std::shared_ptr<net::Channel> channel)
        : gate_(gate), id_(id), channel_(std::move(channel)) {}

    void start() {
        channel_->set_deadline(gate_.hello_deadline_,
                               [this] { dismiss(pb::Goodbye::bad_message, "no hello came in time"); });
        channel_->start(
            {[this](const std::string& bytes) { on_message(bytes); },
             [this](net::Channel::Ending) { dismiss(pb::Goodbye::bad_message, "a message is too large"); }});
    }

    [[nodiscard]] bool welcomed() const { return peer_ != nullptr; }

    void send(Outgoing outgoing) {
        if (!outgoing.packet) {
            transfers_.push_back({std::move(outgoing.model_hash), std::move(outgoing.model)});
            if (transfers_.size() == 1) send_chunk();
            return;
        }
        if (peer_->unsent_bytes > most_unsent_bytes) return dismiss(pb::Goodbye::other, "this client reads too slowly");
        const size_t size = outgoing.packet->size();
        channel_->send(std::move(outgoing.packet), [this, size, is_reply = outgoing.is_reply] {
            peer_->unsent_bytes -= size;
            --peer_->unsent_packets;
            if (is_reply) count_unanswered(-1);
        });
    }

    void dismiss(pb::Goodbye::Cause cause, const std::string& reason) {
        const std::shared_ptr<Session> until_return = shared_from_this();
        pb::ServerMessage message;
        message.mutable_goodbye()->set_cause(cause);
        message.mutable_goodbye()->set_reason(reason);
        channel_->send(net::pack(message), {});
        channel_->close();
        if (peer_) gate_.hand_over({Incoming::Kind::left, peer_});
        gate_.sessions_.erase(id_);
    }

private:
    struct Transfer {
        std::string hash;
        std::shared_ptr<const std::string> bytes;  // Null for an unknown model.
        size_t offset = 0;
    };

    void on_message(const std::string& bytes) {
        pb::ClientMessage message;
        if (!message.ParseFromString(bytes)) return dismiss(pb::Goodbye::bad_message, "a message is damaged");
        if (message.has_hello() == welcomed())
            return dismiss(pb::Goodbye::bad_message, "a hello must come first, and only once");
        if (message.has_hello()) return on_hello(message.hello());
        if (!message.has_request() && !message.has_fetch_model()) {
            return dismiss(pb::Goodbye::bad_message, "a message is of a kind that this version does not know");
        }
        count_unanswered(1);
        gate_.hand_over({Incoming::Kind::spoke, peer_, std::move(message)});
    }

    void on_hello(const pb::Hello& hello) {
        if (hello.protocol() == 0) return dismiss(pb::Goodbye::bad_message, "the hello names no protocol version");
        if (!gate_.token_.empty() && !same_token(hello.token(), gate_.token_)) {
            return dismiss(pb::Goodbye::bad_token,
                           fmt::format("the token is {}; give this server's with --token-file or FOOTFALL_TOKEN",
                                       hello.token().empty() ? "missing" : "wrong"));
        }
        if (gate_.count_sessions(true) >= most_clients) {
            return dismiss(pb::Goodbye::full, fmt::format("it has {} clients already; try again later", most_clients));
        }
        channel_->set_deadline(0s, {});
        channel_->set_size_limit(net::largest_client_message_bytes);
        pb::ServerMessage message;
        message.mutable_welcome()->set_protocol(std::min(hello.protocol(), net::protocol_version));
        message.mutable_welcome()->set_version(std::string(version()));
        channel_->send(net::pack(message), {});
        peer_ = std::make_shared<Peer>();
        peer_->id = id_;
        peer_->stream = hello.stream();
        gate_.hand_over({Incoming::Kind::joined, peer_});
    }

    // A client that asks faster than it is answered, or never reads its answers, has to wait.
    void count_unanswered(int change) {
        unanswered_ += change;
        channel_->set_reading(unanswered_ < most_unanswered);
    }

    // One piece at a time, so that snapshots and replies pass between them.
    void send_chunk() {
        Transfer& transfer = transfers_.front();
        pb::ServerMessage message;
        pb::ModelChunk& chunk = *message.mutable_model_chunk();
        chunk.set_hash(transfer.hash);
        if (transfer.bytes) {
            chunk.set_size(transfer.bytes->size());
            chunk.set_offset(transfer.offset);
            chunk.set_data(transfer.bytes->substr(transfer.offset, model_chunk_bytes));
            transfer.offset += chunk.data().size();
        } else {
            chunk.set_unknown(true);
        }
        channel_->send(net::pack(message), [this, last = transfer.offset == chunk.size()] {
            if (last) {
                transfers_.pop_front();
                count_unanswered(-1);
            }
            if (!transfers_.empty()) send_chunk();
        });
    }

    Gate& gate_;
    uint64_t id_;
    std::shared_ptr<net::Channel> channel_;
    std::shared_ptr<Peer> peer_;
    std::deque<Transfer> transfers_;
    int unanswered_ = 0;
};

Gate::Gate(const ServeOptions& options) : token_(options.token), hello_deadline_(options.hello_deadline) {}

Gate::~Gate() {
    flush();
    loop_.finish(
        [this] {
            while (!sessions_.empty()) sessions_.begin()->second->dismiss(pb::Goodbye::stopping, "it has been stopped");
        },
        250ms);
}

Result<net::Loop::Listening> Gate::open(const net::Address& address) {
    net::Loop::Listening listening =
        TRY(loop_.listen(address, [this](std::shared_ptr<net::Channel> channel) { admit(std::move(channel)); }));
    loop_.start();
    return listening;
}

void Gate::admit(std::shared_ptr<net::Channel> channel) {
    // The oldest silent connection makes room, so that such connections cannot lock real clients out.
    if (count_sessions(false) >= most_strangers) {
        const auto oldest = std::ranges::find_if(sessions_, [](const auto& each) { return !each.second->welcomed(); });
        oldest->second->dismiss(pb::Goodbye::full, "too many connections have not said hello");
    }
    const uint64_t id = ++last_id_;
    (sessions_[id] = std::make_shared<Session>(*this, id, std::move(channel)))->start();
}

size_t Gate::count_sessions(bool welcomed) const {
    return std::ranges::count(sessions_, welcomed, [](const auto& each) { return each.second->welcomed(); });
}

void Gate::hand_over(Incoming incoming) {
    const std::scoped_lock lock(mutex_);
    inbox_.push_back(std::move(incoming));
    arrived_.notify_one();
}

std::vector<Incoming> Gate::take(Clock::time_point deadline) {
    std::unique_lock lock(mutex_);
    if (deadline > Clock::now()) arrived_.wait_until(lock, deadline, [this] { return !inbox_.empty(); });
    return std::exchange(inbox_, {});
}

void Gate::send(Peer& peer, net::Packet packet) {
    peer.unsent_bytes += packet->size();
    ++peer.unsent_packets;
    collected_.push_back({peer.id, std::move(packet)});
}

void Gate::reply(Peer& peer, const pb::Reply& reply) {
    pb::ServerMessage message;
    *message.mutable_reply() = reply;
    send(peer, net::pack(message));
    collected_.back().is_reply = true;
}

void Gate::send_model(Peer& peer, const std::string& hash, std::shared_ptr<const std::string> bytes) {
    collected_.push_back({.peer_id = peer.id, .model_hash = hash, .model = std::move(bytes)});
}

void Gate::flush() {
    if (collected_.empty()) return;
    loop_.post([this, batch = std::exchange(collected_, {})]() mutable {
        for (Outgoing& outgoing : batch) {
            const auto session = sessions_.find(outgoing.peer_id);
            if (session != sessions_.end()) session->second->send(std::move(outgoing));
        }
    });
}

}  // namespace footfall::host
