#pragma once

#include <array>
#include <atomic>
#include <deque>
#include <list>
#include <thread>

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "shared/core/random.hpp"
#include "shared/net/address.hpp"
#include "tests/support/support.hpp"

namespace footfall::test {

// A bad network between clients and a server, all on 127.0.0.1. Its faults may change at any time.
class Proxy {
public:
    explicit Proxy(const std::string& server) {
        lead_to(server);
        sockaddr_in own = loopback(0);
        socklen_t size = sizeof own;
        auto* any = reinterpret_cast<sockaddr*>(&own);
        if (bind(door_, any, size) != 0 || listen(door_, 16) != 0 || getsockname(door_, any, &size) != 0) {
            throw std::runtime_error("the proxy cannot listen");
        }
        address = fmt::format("127.0.0.1:{}", ntohs(own.sin_port));
        thread_ = std::jthread([this](const std::stop_token& stop) {
            while (!stop.stop_requested()) turn();
        });
    }
    ~Proxy() {
        thread_ = {};
        close(door_);
    }
    Proxy(const Proxy&) = delete;
    Proxy& operator=(const Proxy&) = delete;

    // For the connections still to come.
    void lead_to(const std::string& server) { server_port_ = must(net::parse_address(server)).port; }
    // Closes the connections that there are, at both ends or so that the server is not told.
    void cut(bool server_notices = true) {
        server_notices_ = server_notices;
        cutting_ = true;
        cutting_.wait(true);
    }

    std::string address;
    std::atomic<double> delay_s = 0;              // Each way.
    std::atomic<double> jitter_s = 0;             // The delay is up to this much shorter or longer.
    std::atomic<double> bytes_per_second = 1e12;  // From the server. At 0 the client has stalled.
    std::atomic<bool> loses_from_clients = false;
    std::atomic<bool> loses_from_server = false;
    std::atomic<uint64_t> bytes_from_clients = 0;

private:
    using Clock = std::chrono::steady_clock;

    // One direction of a connection. It owns the socket that it reads.
    struct Way {
        ~Way() { close(from); }

        int from = -1;
        int to = -1;
        bool is_from_server = false;
        bool has_ended = false;
        std::deque<std::pair<Clock::time_point, std::string>> on_the_way;  // An empty piece is the end.
    };

    static sockaddr_in loopback(uint16_t port) { return {AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}, {}}; }

    void turn() {
        pollfd door{door_, POLLIN, 0};
        if (poll(&door, 1, 1) == 1) admit();
        const Clock::time_point now = Clock::now();
        credit_ = std::min(credit_ + bytes_per_second * std::chrono::duration<double>(now - last_turn_).count(),
                           bytes_per_second / 10);
        last_turn_ = now;
        for (Way& way : ways_) {
            take(way, now);
            pass_on(way, now);
        }
        if (!cutting_) return;
        ways_.remove_if([this](const Way& way) { return server_notices_ || !way.is_from_server; });
        for (Way& orphan : ways_) orphan.to = -1;
        cutting_ = false;
        cutting_.notify_all();
    }

    void admit() {
        const int client = accept4(door_, nullptr, nullptr, SOCK_CLOEXEC);
        const int server = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
        // Small, so that a stall soon reaches the server.
        const int buffer_bytes = 1 << 16;
        setsockopt(server, SOL_SOCKET, SO_RCVBUF, &buffer_bytes, sizeof buffer_bytes);
        const int yes = 1;
        for (const int each : {client, server}) setsockopt(each, IPPROTO_TCP, TCP_NODELAY, &yes, sizeof yes);
        const sockaddr_in target = loopback(server_port_);
        if (connect(server, reinterpret_cast<const sockaddr*>(&target), sizeof target) != 0) {
            for (const int each : {client, server}) close(each);
            return;
        }
        for (const bool is_from_server : {false, true}) {
            Way& way = ways_.emplace_back();
            way.from = is_from_server ? server : client;
            way.to = is_from_server ? client : server;
            way.is_from_server = is_from_server;
        }
    }

    void take(Way& way, Clock::time_point now) {
        const auto most = static_cast<size_t>(std::min<double>(way.is_from_server ? credit_ : 1e9, piece_.size()));
        if (way.has_ended || most == 0) return;
        const ssize_t count = recv(way.from, piece_.data(), most, MSG_DONTWAIT);
        if (count < 0 && errno == EAGAIN) return;
        way.has_ended = count <= 0;
        const size_t size = way.has_ended ? 0 : count;
        if (way.is_from_server) credit_ -= static_cast<double>(size);
        if (!way.is_from_server) bytes_from_clients += size;
        if (way.is_from_server ? loses_from_server : loses_from_clients) return;
        const std::chrono::duration<double> wait(delay_s + jitter_s * random_.uniform(-1, 1));
        way.on_the_way.emplace_back(now + std::chrono::duration_cast<Clock::duration>(wait),
                                    std::string(piece_.data(), size));
    }

    static void pass_on(Way& way, Clock::time_point now) {
        for (; !way.on_the_way.empty() && way.on_the_way.front().first <= now; way.on_the_way.pop_front()) {
            std::string& piece = way.on_the_way.front().second;
            if (piece.empty()) shutdown(way.to, SHUT_WR);
            const ssize_t sent = send(way.to, piece.data(), piece.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
            if (sent < 0 ? errno == EAGAIN : !piece.erase(0, sent).empty()) return;
        }
    }

    int door_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    std::atomic<uint16_t> server_port_ = 0;
    std::atomic<bool> cutting_ = false;
    std::atomic<bool> server_notices_ = true;
    std::list<Way> ways_;
    std::array<char, 1 << 16> piece_{};
    double credit_ = 0;  // Bytes that may be read from the server now.
    Clock::time_point last_turn_ = Clock::now();
    Random random_{1, 0, "jitter"};
    std::jthread thread_;
};

}  // namespace footfall::test
