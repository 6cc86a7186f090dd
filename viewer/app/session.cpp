#include "viewer/app/session.hpp"

#include <thread>

namespace footfall::app {
namespace {

using namespace std::chrono_literals;

constexpr auto between_attempts = 1s;
// A bad scenario is refused within this time, before a window has flashed up.
constexpr auto first_look = 300ms;
constexpr auto longest_update = 100ms;

}  // namespace

Session::Stream::Stream(std::unique_ptr<net::Client> connected)
    : client(std::move(connected)), replica([this](const std::string& hash) { client->fetch_model(hash); }) {}

Result<std::unique_ptr<Session>> Session::open(const Source& source, bool patient) {
    auto session = std::make_unique<Session>();
    session->token_ = TRY(net::find_token(source.token_file));
    session->address_ = source.address;
    session->patient_ = patient && source.address;
    if (!source.address) {
        session->server_ = TRY(document::PrivateServer::start(source.scenario, false));
        session->address_ = TRY(session->server_->address(first_look));
    }
    TRY(session->keep_connecting());
    if (session->connecting_.valid()) session->connecting_.wait_for(first_look);
    TRY(session->keep_connecting());
    return session;
}

Result<> Session::update(double /*elapsed_s*/) {
    TRY(keep_connecting());
    const Clock::time_point deadline = Clock::now() + longest_update;
    while (connected() && Clock::now() < deadline) {
        std::optional<net::Event> event = stream_->client->next(0ms);
        if (!event) break;
        TRY(take(std::move(*event)));
    }
    if (stream_) stream_->playback.advance_to(Clock::now());
    return {};
}

Result<> Session::keep_connecting() {
    if (!address_) address_ = TRY(server_->address(0ms));
    const bool own_server_gone = server_ && trouble_;
    if (!address_ || connected() || own_server_gone || Clock::now() < next_attempt_) return {};
    if (!connecting_.valid()) {
        // A thread that is let go, unlike std::async, does not hold up the program's end.
        std::packaged_task attempt(
            [options = net::ClientOptions{*address_, token_}] { return net::Client::connect(options); });
        connecting_ = attempt.get_future();
        std::thread(std::move(attempt)).detach();
    }
    if (connecting_.wait_for(0ms) != std::future_status::ready) return {};
    Result<std::unique_ptr<net::Client>> client = connecting_.get();
    if (!client) return lose(client.error());
    stream_ = std::make_unique<Stream>(std::move(*client));
    trouble_.reset();
    return {};
}

Result<> Session::take(net::Event event) {
    ++stream_->events;
    if (const auto* lost = std::get_if<net::Disconnected>(&event)) return lose(lost->reason);
    TRY(stream_->replica.apply(event));
    if (auto* snapshot = std::get_if<net::SnapshotArrived>(&event)) {
        stream_->paused = snapshot->paused;
        stream_->speed = snapshot->speed;
        stream_->counts = std::move(snapshot->counts);
        stream_->playback.add(*snapshot);
        stream_->replica.forget_before(stream_->playback.time_s());
    }
    if (const auto* reply = std::get_if<net::ReplyArrived>(&event); reply != nullptr && reply->refusal) {
        refusals_.push_back(*reply->refusal);
    }
    return {};
}

Result<> Session::lose(const Error& reason) {
    if (!stream_ && !patient_) return tl::unexpected(reason);
    trouble_ = reason.message;
    next_attempt_ = Clock::now() + between_attempts;
    return {};
}

void Session::send(const pb::Command& command) {
    if (connected()) stream_->client->send(command);
}

const Session::Stream* Session::stream() const {
    return stream_ && stream_->replica.world() && !stream_->playback.empty() ? stream_.get() : nullptr;
}

std::string Session::notice() const {
    if (trouble_ && server_) return "The simulation has stopped: " + *trouble_;
    if (trouble_) return "Waiting for the server: " + *trouble_;
    if (!address_) return "Building the world...";
    if (!stream_) return "Connecting to " + *address_ + "...";
    const size_t models = stream_->replica.models_awaited();
    if (models > 0) return fmt::format("Loading models, {} to go...", models);
    return stream() == nullptr ? "Loading the world..." : "";
}

}  // namespace footfall::app
