#include "shared/net/client.hpp"

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>

#include "proto/wire.pb.h"
#include "shared/core/files.hpp"
#include "shared/core/text.hpp"
#include "shared/net/receiver.hpp"
#include "shared/net/sockets.hpp"

namespace footfall::net {
namespace {

using namespace std::chrono_literals;

constexpr size_t most_waiting_bytes = size_t{64} << 20U;

// Roughly the memory that an event holds. Each counts for enough that no more than a few hundred can wait.
size_t weight_of(const Event& event) {
    const auto* snapshot = std::get_if<SnapshotArrived>(&event);
    return most_waiting_bytes / 256 +
           (snapshot != nullptr ? snapshot->frame.people.size() * sizeof(tracks::Person) : 0);
}

pb::Hello::Stream on_the_wire(Stream stream) {
    if (stream == Stream::none) return pb::Hello::none;
    return stream == Stream::live ? pb::Hello::live : pb::Hello::exact;
}

}  // namespace

class Client::Connection {
public:
    Connection() = default;
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;
    ~Connection() {
        loop_.finish([this] { channel_->close(); }, 100ms);
    }

    Result<> open(const ClientOptions& options) {
        const Address address = TRY(parse_address(options.address));
        server_ = address.text();
        channel_ = TRY(loop_.connect(address, 5s));
        pb::ClientMessage message;
        message.mutable_hello()->set_protocol(protocol_version);
        message.mutable_hello()->set_token(options.token);
        message.mutable_hello()->set_stream(on_the_wire(options.stream));
        channel_->send(pack(message), {});
        channel_->set_deadline(hello_deadline, [this] { end(not_a_server()); });
        channel_->start(
            {[this](const std::string& bytes) { on_message(bytes); }, [this](Channel::Ending why) { on_end(why); }});
        loop_.start();

        std::unique_lock lock(mutex_);
        changed_.wait(lock, [this] { return welcomed_ || !events_.empty(); });
        if (!welcomed_) return tl::unexpected(std::get<Disconnected>(events_.front()).reason);
        return {};
    }

    uint64_t request(pb::ClientMessage& message) {
        const uint64_t id = ++last_id_;
        message.mutable_request()->set_id(id);
        loop_.post([this, id, packet = pack(message)] {
            if (packet->size() - length_bytes <= largest_client_message_bytes) return channel_->send(packet, {});
            if (!ended_) deliver(ReplyArrived{id, "the command is over 1 MiB; make it smaller"});
        });
        return id;
    }

    void fetch_model(const std::string& hash) {
        loop_.post([this, hash] {
            pb::ClientMessage message;
            message.set_fetch_model(hash);
            if (receiver_.expect_model(hash)) channel_->send(pack(message), {});
        });
    }

    std::optional<Event> next(std::chrono::milliseconds timeout) {
        std::unique_lock lock(mutex_);
        if (!changed_.wait_for(lock, timeout, [this] { return !events_.empty(); })) return std::nullopt;
        Event event = std::move(events_.front());
        events_.pop_front();
        waiting_bytes_ -= weight_of(event);
        if (held_back_ && waiting_bytes_ < most_waiting_bytes) {
            held_back_ = false;
            loop_.post([this] { channel_->set_reading(true); });
        }
        return event;
    }

private:
    [[nodiscard]] Error not_a_server() const {
        return bad_input("what listens at {} does not answer as a Footfall server; check --connect", server_).value();
    }

    void on_message(const std::string& bytes) {
        pb::ServerMessage message;
        const bool parsed = message.ParseFromString(bytes);
        if (parsed && message.has_goodbye()) {
            const bool users_fault = message.goodbye().cause() == pb::Goodbye::bad_token;
            return end({users_fault ? Error::Blame::user : Error::Blame::system,
                        fmt::format("the server at {} says: {}", server_, message.goodbye().reason())});
        }
        if (!welcomed_) return parsed && message.has_welcome() ? on_welcome(message.welcome()) : end(not_a_server());
        Result<std::optional<Event>> event = failure("a message is damaged");
        if (parsed) event = receiver_.take(message, length_bytes + bytes.size());
        if (!event) return end(failure("left the server at {}: {}", server_, event.error().message).value());
        if (*event) deliver(std::move(**event));
    }

    void on_welcome(const pb::Welcome& welcome) {
        if (welcome.protocol() != protocol_version) {
            return end(failure("the server at {} speaks protocol {}, and this program {}; update the older one",
                               server_, welcome.protocol(), protocol_version)
                           .value());
        }
        channel_->set_deadline(0s, {});
        channel_->set_size_limit(largest_server_message_bytes);
        const std::scoped_lock lock(mutex_);
        welcomed_ = true;
        changed_.notify_all();
    }

    void on_end(Channel::Ending why) {
        if (!welcomed_) return end(not_a_server());
        const char* cause = why == Channel::Ending::oversized ? ": a message is too large" : "";
        end(failure("lost the connection to the server at {}{}", server_, cause).value());
    }

    void end(Error reason) {
        channel_->close();
        ended_ = true;
        deliver(Disconnected{std::move(reason)});
    }

    void deliver(Event event) {
        const std::scoped_lock lock(mutex_);
        waiting_bytes_ += weight_of(event);
        events_.push_back(std::move(event));
        if (waiting_bytes_ >= most_waiting_bytes) {
            held_back_ = true;
            channel_->set_reading(false);
        }
        changed_.notify_all();
    }

    Loop loop_;
    std::string server_;
    std::atomic<uint64_t> last_id_ = 0;

    // Of the loop's thread.
    std::shared_ptr<Channel> channel_;
    Receiver receiver_;
    bool ended_ = false;

    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Event> events_;
    size_t waiting_bytes_ = 0;
    bool held_back_ = false;
    bool welcomed_ = false;
};

Result<std::unique_ptr<Client>> Client::connect(const ClientOptions& options) {
    auto connection = std::make_unique<Connection>();
    TRY(connection->open(options));
    return std::unique_ptr<Client>(new Client(std::move(connection)));
}

Client::Client(std::unique_ptr<Connection> connection) : connection_(std::move(connection)) {}

Client::~Client() = default;

uint64_t Client::send(const pb::Command& command) {
    pb::ClientMessage message;
    *message.mutable_request()->mutable_command() = command;
    return connection_->request(message);
}

uint64_t Client::ask_status() {
    pb::ClientMessage message;
    message.mutable_request()->mutable_status();
    return connection_->request(message);
}

uint64_t Client::request(pb::Request request) {
    pb::ClientMessage message;
    *message.mutable_request() = std::move(request);
    return connection_->request(message);
}

void Client::fetch_model(const std::string& hash) {
    connection_->fetch_model(hash);
}

std::optional<Event> Client::next(std::chrono::milliseconds timeout) {
    return connection_->next(timeout);
}

Result<std::string> find_token(const std::string& token_file) {
    const char* variable = std::getenv("FOOTFALL_TOKEN");
    const std::string text = !token_file.empty() ? TRY(read_text(token_file)) : variable != nullptr ? variable : "";
    std::string token(trimmed(text));
    if (!token_file.empty() && token.empty()) return bad_input("{} is empty; put the token in it", token_file);
    if (token.size() > longest_token_bytes) {
        return bad_input("the token in {} is over {} bytes long; use a shorter one",
                         token_file.empty() ? "FOOTFALL_TOKEN" : token_file, longest_token_bytes);
    }
    return token;
}

}  // namespace footfall::net
