#include "shared/net/sockets.hpp"

#include <deque>
#include <future>
#include <optional>
#include <thread>
#include <utility>

#include <asio/executor_work_guard.hpp>
#include <asio/io_context.hpp>
#include <asio/ip/tcp.hpp>
#include <asio/post.hpp>
#include <asio/read.hpp>
#include <asio/steady_timer.hpp>
#include <asio/write.hpp>
#include <fcntl.h>

#include "shared/core/text.hpp"

namespace footfall::net {
namespace {

using asio::ip::tcp;
using namespace std::chrono_literals;

// One type for all completions, so that Asio's templates are compiled once.
using Transferred = std::function<void(std::error_code, size_t)>;
using Done = std::function<void(std::error_code)>;

// A child program, such as the video encoder, must not hold a connection or a port open.
void keep_from_children(int descriptor) {
    fcntl(descriptor, F_SETFD, FD_CLOEXEC);
}

class TcpChannel : public Channel, public std::enable_shared_from_this<TcpChannel> {
public:
    explicit TcpChannel(tcp::socket socket) : socket_(std::move(socket)), timer_(socket_.get_executor()) {
        std::error_code ignored;
        socket_.set_option(tcp::no_delay(true), ignored);
        socket_.set_option(tcp::socket::keep_alive(true), ignored);
        keep_from_children(socket_.native_handle());
    }

    void start(Handlers handlers) override {
        handlers_ = std::move(handlers);
        read_next();
    }

    void set_size_limit(size_t bytes) override { size_limit_ = bytes; }

    void set_reading(bool reading) override {
        wants_reading_ = reading;
        read_next();
    }

    void set_deadline(std::chrono::milliseconds wait, std::function<void()> action) override {
        timer_.expires_after(wait);
        const uint64_t number = ++deadlines_;
        if (!action) return;
        timer_.async_wait(Done([self = shared_from_this(), number, action = std::move(action)](std::error_code) {
            if (self->deadlines_ == number) action();
        }));
    }

    void send(Packet packet, std::function<void()> on_sent) override {
        if (closing_) return;
        outgoing_.push_back({std::move(packet), std::move(on_sent)});
        if (outgoing_.size() == 1) write_next();
    }

    void close() override {
        if (std::exchange(closing_, true)) return;
        set_deadline(2s, [this] { end(); });
        if (outgoing_.empty()) write_next();
        read_next();
    }

private:
    struct Outgoing {
        Packet packet;
        std::function<void()> on_sent;
    };

    void read(size_t bytes, void (TcpChannel::*then)()) {
        const size_t had = incoming_.size();
        incoming_.resize(had + bytes);
        reading_ = true;
        asio::async_read(socket_, asio::buffer(incoming_.data() + had, bytes),
                         Transferred([self = shared_from_this(), then](std::error_code error, size_t) {
                             if (error) return self->end();
                             // Closing with unread bytes would reset the connection and lose what was sent last.
                             if (!self->closing_) ((*self).*then)();
                             if (self->closing_) self->discard();
                         }));
    }

    void discard() {
        incoming_.clear();
        read(4096, nullptr);
    }

    void read_next() {
        if (reading_ || !socket_.is_open()) return;
        if (closing_) return discard();
        incoming_.clear();
        if (wants_reading_) read(length_bytes, &TcpChannel::take_length);
    }

    void take_length() {
        length_ = 0;
        for (const char byte : incoming_) length_ = length_ * 256 + static_cast<uint8_t>(byte);
        incoming_.clear();
        if (length_ <= size_limit_) return take_body();
        handlers_.on_end(Ending::oversized);
        close();
    }

    // In pieces, so that memory is spent only on what really arrives.
    void take_body() {
        constexpr size_t piece_bytes = 1 << 18;
        if (incoming_.size() < length_)
            return read(std::min(piece_bytes, length_ - incoming_.size()), &TcpChannel::take_body);
        handlers_.on_message(incoming_);
        if (closing_) return;
        reading_ = false;
        read_next();
    }

    void write_next() {
        if (outgoing_.empty()) {
            std::error_code ignored;
            if (closing_) socket_.shutdown(tcp::socket::shutdown_send, ignored);
            return;
        }
        asio::async_write(socket_, asio::buffer(*outgoing_.front().packet),
                          Transferred([self = shared_from_this()](std::error_code error, size_t) {
                              if (error) return self->end();
                              const std::function<void()> on_sent = std::move(self->outgoing_.front().on_sent);
                              self->outgoing_.pop_front();
                              self->write_next();
                              if (on_sent && !self->closing_) on_sent();
                          }));
    }

    void end() {
        std::error_code ignored;
        socket_.close(ignored);
        set_deadline(0s, {});
        if (!std::exchange(closing_, true)) handlers_.on_end(Ending::closed);
    }

    tcp::socket socket_;
    asio::steady_timer timer_;
    uint64_t deadlines_ = 0;
    Handlers handlers_;
    std::deque<Outgoing> outgoing_;
    std::string incoming_;
    size_t length_ = 0;
    size_t size_limit_ = largest_hello_bytes;
    bool wants_reading_ = true;
    bool reading_ = false;
    bool closing_ = false;
};

// IPv4 first, so that "localhost" means the same to a server and its clients.
Result<std::vector<tcp::endpoint>> resolve(asio::io_context& context, const Address& address) {
    std::error_code error;
    const auto found = tcp::resolver(context).resolve(address.host, std::to_string(address.port),
                                                      tcp::resolver::numeric_service, error);
    if (error || found.empty()) return bad_input("cannot find the host '{}'; check its name", address.host);
    std::vector<tcp::endpoint> endpoints(found.begin(), found.end());
    std::ranges::stable_partition(endpoints, [](const tcp::endpoint& each) { return each.address().is_v4(); });
    return endpoints;
}

}  // namespace

struct Loop::Parts {
    asio::io_context context{1};
    std::optional<asio::executor_work_guard<asio::io_context::executor_type>> keep_running;
    tcp::acceptor acceptor{context};
    asio::steady_timer retry{context};
    std::function<void(std::shared_ptr<Channel>)> on_accepted;
    std::promise<void> ended;
    std::thread thread;

    void accept() {
        if (!acceptor.is_open()) return;
        acceptor.async_accept([this](std::error_code error, tcp::socket socket) {
            if (!acceptor.is_open()) return;
            if (!error) {
                on_accepted(std::make_shared<TcpChannel>(std::move(socket)));
                return accept();
            }
            // Most likely there are no file descriptors left, until somebody goes.
            retry.expires_after(100ms);
            retry.async_wait(Done([this](std::error_code) { accept(); }));
        });
    }
};

Loop::Loop() : parts_(std::make_unique<Parts>()) {}

Loop::~Loop() {
    finish([] {}, 0s);
}

Result<Loop::Listening> Loop::listen(const Address& address,
                                     std::function<void(std::shared_ptr<Channel>)> on_accepted) {
    const tcp::endpoint wanted = TRY(resolve(parts_->context, address)).front();
    tcp::acceptor& acceptor = parts_->acceptor;
    std::error_code error;
    acceptor.open(wanted.protocol(), error);
    if (!error) acceptor.set_option(tcp::acceptor::reuse_address(true), error);
    if (!error) acceptor.bind(wanted, error);
    if (!error) acceptor.listen(tcp::acceptor::max_listen_connections, error);
    if (error == asio::error::address_in_use) {
        return bad_input(
            "cannot listen on {}: the port is in use; stop the other server, or choose another with --listen "
            "(port 0 picks a free one)",
            address.text());
    }
    if (error) {
        return bad_input("cannot listen on {}: {}; give --listen an address of this machine and a port above 1023",
                         address.text(), lower_case(error.message()));
    }
    keep_from_children(acceptor.native_handle());
    parts_->on_accepted = std::move(on_accepted);
    parts_->accept();
    return Listening{{wanted.address().to_string(), acceptor.local_endpoint().port()}, wanted.address().is_loopback()};
}

Result<std::shared_ptr<Channel>> Loop::connect(const Address& address, std::chrono::milliseconds timeout) {
    std::error_code error;
    for (const tcp::endpoint& endpoint : TRY(resolve(parts_->context, address))) {
        tcp::socket socket(parts_->context);
        socket.async_connect(endpoint, Done([&error](std::error_code result) { error = result; }));
        parts_->context.run_for(timeout);
        if (!parts_->context.stopped()) {
            socket.close(error);
            parts_->context.run();
            error = asio::error::timed_out;
        }
        parts_->context.restart();
        if (!error) return std::make_shared<TcpChannel>(std::move(socket));
    }
    return bad_input("no server answers at {} ({}); start one with 'footfall-server serve', or check --connect",
                     address.text(), lower_case(error.message()));
}

void Loop::start() {
    parts_->keep_running.emplace(parts_->context.get_executor());
    parts_->thread = std::thread([parts = parts_.get()] {
        parts->context.run();
        parts->ended.set_value();
    });
}

void Loop::post(std::function<void()> work) {
    asio::post(parts_->context, std::move(work));
}

void Loop::finish(std::function<void()> last_work, std::chrono::milliseconds patience) {
    if (!parts_->thread.joinable()) return;
    post([parts = parts_.get(), last_work = std::move(last_work)] {
        std::error_code ignored;
        parts->acceptor.close(ignored);
        last_work();
        parts->keep_running.reset();
    });
    parts_->ended.get_future().wait_for(patience);
    parts_->context.stop();
    parts_->thread.join();
}

}  // namespace footfall::net
