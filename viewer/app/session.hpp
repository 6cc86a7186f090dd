#pragma once

#include <chrono>
#include <future>
#include <memory>

#include "viewer/app/commands.hpp"
#include "viewer/document/private_server.hpp"
#include "viewer/scene/playback.hpp"
#include "viewer/scene/replica.hpp"

namespace footfall::app {

// The window's tie to a server. Nothing here waits for the network, so the window stays alive.
class Session {
public:
    // All that one connection has brought. It stays to be looked at after the connection is lost.
    struct Stream {
        explicit Stream(std::unique_ptr<net::Client> connected);

        std::unique_ptr<net::Client> client;
        scene::Replica replica;
        scene::Playback playback;
        bool paused = false;
        double speed = 1;
        std::vector<tracks::Count> counts;
        uint64_t events = 0;
    };

    // A patient session waits for a server that is not there yet. Any session returns to one that it has lost.
    static Result<std::unique_ptr<Session>> open(const Source& source, bool patient);

    // Takes in what has arrived. An error is one that the program should end with.
    Result<> update(double elapsed_s);
    void send(const pb::Command& command);

    // Null until there is something to draw.
    [[nodiscard]] const Stream* stream() const;
    [[nodiscard]] bool connected() const { return stream_ && !trouble_; }
    // What it is waiting for, or empty while all is well.
    [[nodiscard]] std::string notice() const;
    std::vector<std::string> take_refusals() { return std::exchange(refusals_, {}); }

private:
    using Clock = std::chrono::steady_clock;

    Result<> keep_connecting();
    Result<> take(net::Event event);
    Result<> lose(const Error& reason);

    std::unique_ptr<document::PrivateServer> server_;
    std::optional<std::string> address_;
    std::string token_;
    bool patient_ = false;
    std::future<Result<std::unique_ptr<net::Client>>> connecting_;
    Clock::time_point next_attempt_;
    std::unique_ptr<Stream> stream_;
    std::optional<std::string> trouble_;
    std::vector<std::string> refusals_;
};

}  // namespace footfall::app
