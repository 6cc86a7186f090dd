#pragma once

#include <functional>
#include <memory>

#include <asio/ip/tcp.hpp>

#include "shared/net/tls.hpp"

// For sockets.cpp and tls.cpp alone.
namespace footfall::net {

// A stream of bytes over a socket, as they are or encrypted.
class Pipe {
public:
    // One type for all completions, so that Asio's templates are compiled once.
    using Transferred = std::function<void(std::error_code, size_t)>;

    explicit Pipe(asio::ip::tcp::socket connected) : socket(std::move(connected)) {}
    virtual ~Pipe() = default;

    // Must have succeeded before anything is read or written.
    virtual void shake_hands(const std::function<void(Result<>)>& done) { done({}); }
    virtual void read_some(asio::mutable_buffer buffer, Transferred done) {
        socket.async_read_some(buffer, std::move(done));
    }
    virtual void write_some(asio::const_buffer buffer, Transferred done) {
        socket.async_write_some(buffer, std::move(done));
    }

    asio::ip::tcp::socket socket;
};

// A client gives the host that the certificate must name, and a server none.
std::unique_ptr<Pipe> make_tls_pipe(asio::ip::tcp::socket socket, std::shared_ptr<Tls> tls, const std::string& host);

}  // namespace footfall::net
