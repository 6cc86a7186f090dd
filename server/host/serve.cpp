#include "server/host/serve.hpp"

#include <deque>
#include <set>
#include <utility>

#include "server/host/broadcast.hpp"
#include "server/host/counting.hpp"
#include "server/host/pace.hpp"
#include "server/record/recorder.hpp"

namespace footfall::host {
namespace {

using namespace std::chrono_literals;

constexpr auto longest_wait = 20ms;
// A live view gains nothing from old snapshots, but a film needs them all.
constexpr size_t most_unsent_live = 20;
constexpr size_t most_unsent_exact = 2000;

Result<> check_speed(double speed) {
    if (speed >= slowest_speed && speed <= fastest_speed) return {};
    return bad_input("the speed must be from {} to {}, not {}", slowest_speed, fastest_speed, speed);
}

net::Packet pack_world(const Source& source) {
    pb::ServerMessage message;
    *message.mutable_world() = source.world();
    return net::pack(message);
}

bool is_for_the_source(const pb::Request& request) {
    return request.has_query() || request.has_upload() || request.has_revise() || request.has_open();
}

// Says a thing at most every ten minutes.
class RareWarning {
public:
    void say(std::string_view warning) {
        if (Clock::now() < quiet_until_) return;
        quiet_until_ = Clock::now() + 10min;
        fmt::print(stderr, "warning: {}\n", warning);
    }

private:
    Clock::time_point quiet_until_;
};

// Runs the world and answers its clients, on one thread.
class Host {
public:
    // `recorder` may be null.
    Host(Source& source, Gate& gate, record::Recorder* recorder, const ServeOptions& options)
        : source_(source),
          gate_(gate),
          recorder_(recorder),
          loop_(options.loop),
          paused_(options.paused),
          speed_(options.speed),
          world_(pack_world(source)) {}

    Result<> start() {
        TRY(counting_.update());
        record();
        pace_.restart(Clock::now(), seconds_per_tick());
        return {};
    }

    // At most one tick, so that clients and Ctrl-C are heard however far behind the clock is.
    void turn() {
        const Clock::time_point now = Clock::now();
        // Steps have no pace to keep, so they can wait for the disk.
        const bool may_step = recorder_ == nullptr || !recorder_->is_behind();
        const Clock::time_point stepping = may_step ? now : now + 1ms;
        const Clock::time_point due = !steppers_.empty() ? stepping
                                      : paused_          ? Clock::time_point::max()
                                                         : pace_.next_tick();
        const auto wait = waiting_.empty() ? longest_wait : 2ms;
        for (Incoming& incoming : gate_.take(std::min(due, now + wait))) receive(incoming);
        for (const uint64_t id : std::exchange(waiting_, {})) work_for(clients_.at(id));
        source_.tidy();
        gate_.flush();
        if (recorded_revision_ != source_.groups_revision()) record();
        if (!steppers_.empty()) {
            if (may_step) step();
        } else if (!paused_ && Clock::now() >= pace_.next_tick()) {
            run();
        }
        live_.catch_up();
        exact_.catch_up();
        gate_.flush();
    }

private:
    struct Client {
        std::shared_ptr<Peer> peer;
        std::deque<pb::Request> requests;  // While the first is an unfinished step, the others wait.
        uint32_t ticks_to_go = 0;
        pb::Reply reply;  // To the first request.
    };

    [[nodiscard]] double seconds_per_tick() const { return source_.world().scenario().tick() / speed_; }

    Broadcast* broadcast_for(const Peer& peer) {
        if (peer.stream == pb::Hello::none) return nullptr;
        return peer.stream == pb::Hello::live ? &live_ : &exact_;
    }

    void receive(Incoming& incoming) {
        Peer& peer = *incoming.peer;
        if (incoming.kind == Incoming::Kind::joined) return join(incoming.peer);
        if (incoming.kind == Incoming::Kind::left) {
            if (Broadcast* broadcast = broadcast_for(peer)) broadcast->remove(peer);
            std::erase(steppers_, peer.id);
            waiting_.erase(peer.id);
            source_.forget(peer.id);
            clients_.erase(peer.id);
        } else if (const std::string& hash = incoming.message.fetch_model(); incoming.message.has_fetch_model()) {
            gate_.send_model(peer, hash, source_.encoded_model(hash));
        } else {
            Client& client = clients_.at(peer.id);
            client.requests.push_back(std::move(*incoming.message.mutable_request()));
            work_for(client);
        }
    }

    void join(const std::shared_ptr<Peer>& peer) {
        clients_[peer->id].peer = peer;
        Broadcast* broadcast = broadcast_for(*peer);
        if (broadcast == nullptr) return;
        gate_.send(*peer, world_);
        broadcast->add(peer);
        if (broadcast->watchers() == 1) publish(*broadcast);
        broadcast->catch_up(*peer);
    }

    void work_for(Client& client) {
        while (client.ticks_to_go == 0 && !client.requests.empty()) {
            const pb::Request& request = client.requests.front();
            std::optional<Result<>> done = Result<>();
            if (is_for_the_source(request)) {
                done = pass_on(request, client);
            } else if (!request.has_status()) {
                done = carry_out(request.command(), client);
            }
            if (!done) {
                waiting_.insert(client.peer->id);
                return;
            }
            if (client.ticks_to_go == 0) answer(client, *done);
        }
    }

    std::optional<Result<>> pass_on(const pb::Request& request, Client& client) {
        if (recorder_ != nullptr && (request.has_open() || request.revise().restart())) {
            return bad_input("this server is recording, and a recording holds one run; stop it, or use another server");
        }
        const uint64_t run = source_.run();
        const uint64_t revision = source_.groups_revision();
        std::optional<Result<>> done = source_.handle(client.peer->id, request, client.reply);
        if (source_.groups_revision() == revision) return done;
        if (recorder_ != nullptr) recorder_->add_change(request.revise().change());
        if (source_.run() != run) begin_run();
        if (Result<> counted = counting_.update(); !counted) return counted;
        // An editor sees what it did before it is told that it is done.
        publish(live_);
        if (paused_ || source_.run() != run) publish(exact_);
        return done;
    }

    void begin_run() {
        world_ = pack_world(source_);
        for (const auto& [id, client] : clients_) {
            if (broadcast_for(*client.peer) != nullptr) gate_.send(*client.peer, world_);
        }
        counting_.reset();
        ++seeks_;
        live_.cut();
        exact_.cut();
        pace_.restart(Clock::now(), seconds_per_tick());
    }

    // Replies to the client's first request. What that request did to the stream reaches the client first.
    void answer(Client& client, const Result<>& done) {
        const pb::Request& request = client.requests.front();
        pb::Reply reply = std::exchange(client.reply, {});
        reply.set_id(request.id());
        if (!done) reply.set_refusal(done.error().message);
        if (request.has_status()) write_status(*reply.mutable_status());
        const bool must_see = paused_ || request.has_revise() || request.has_open();
        if (Broadcast* broadcast = broadcast_for(*client.peer); broadcast && must_see)
            broadcast->catch_up(*client.peer);
        gate_.reply(*client.peer, reply);
        client.requests.pop_front();
    }

    Result<> carry_out(const pb::Command& command, Client& client) {
        if (command.kind_case() == pb::Command::KIND_NOT_SET || !command.unknown_fields().empty()) {
            return bad_input("this request is not supported by this version of the server");
        }
        const bool was_paused = paused_;
        if (command.has_change()) {
            pb::Edit undo = TRY(source_.apply(command.change()));
            if (command.change().has_set()) *client.reply.mutable_undo() = std::move(undo);
            if (recorder_ != nullptr) recorder_->add_change(command.change());
            TRY(counting_.update());
        } else if (command.has_seek()) {
            TRY(seek(command.seek()));
        } else if (command.has_speed()) {
            TRY(check_speed(command.speed()));
            speed_ = command.speed();
            pace_.change_period(Clock::now(), seconds_per_tick());
        } else if (command.has_paused()) {
            cut_steps_short();
            if (!command.paused() && is_at_the_end()) TRY(seek(0));
            paused_ = command.paused();
            if (was_paused) pace_.restart(Clock::now(), seconds_per_tick());
        } else {
            paused_ = true;
            client.ticks_to_go = command.step();
            if (client.ticks_to_go > 0) steppers_.push_back(client.peer->id);
        }
        if ((was_paused || paused_) && client.ticks_to_go == 0 && !command.has_seek()) publish_all();
        return {};
    }

    [[nodiscard]] bool is_at_the_end() const {
        return source_.world().has_timeline() && source_.frame().time_s >= source_.world().timeline().end();
    }

    Result<> seek(double time_s) {
        TRY(source_.seek(time_s));
        ++seeks_;
        live_.cut();
        exact_.cut();
        publish_all();
        pace_.restart(Clock::now(), seconds_per_tick());
        return {};
    }

    // Pausing or resuming ends the steps of other clients, and refuses what they had asked for after them.
    void cut_steps_short() {
        for (const uint64_t id : std::exchange(steppers_, {})) {
            Client& client = clients_.at(id);
            const uint32_t missing = std::exchange(client.ticks_to_go, 0);
            while (!client.requests.empty()) {
                answer(client, bad_input("another client paused or resumed the server with {} ticks of the step to go",
                                         missing));
            }
        }
    }

    // Clients that step at the same time take turns.
    void step() {
        Client& client = clients_.at(steppers_.front());
        steppers_.pop_front();
        const Result<> ticked = tick(--client.ticks_to_go == 0);
        if (ticked && client.ticks_to_go > 0) return steppers_.push_back(client.peer->id);
        if (!ticked) publish_all();
        client.ticks_to_go = 0;
        answer(client, ticked);
        work_for(client);
    }

    // One tick in real time.
    void run() {
        const bool ends = is_at_the_end();
        if (const Result<> ticked = ends && loop_ ? seek(0) : tick(false); !ticked) {
            if (!ends) fmt::print(stderr, "warning: {}\n", ticked.error().message);
            paused_ = true;
            return publish_all();
        }
        if (pace_.count_tick(Clock::now())) return;
        slip_.say(fmt::format("the server cannot keep up with speed {}, so the simulated clock runs slower", speed_));
    }

    Result<> tick(bool show_live) {
        TRY(source_.step());
        TRY(counting_.update());
        record();
        publish(exact_);
        if (pace_.take_live_turn(Clock::now()) || show_live) publish(live_);
        return {};
    }

    void record() {
        const bool changed = std::exchange(recorded_revision_, source_.groups_revision()) != source_.groups_revision();
        if (recorder_ == nullptr) return;
        if (changed) recorder_->set_groups(source_.groups());
        if (recorder_->add_frame(source_.frame(), counting_.counts())) return;
        loss_.say("the disk cannot keep up, so the recording leaves ticks out, and people move straight across them");
    }

    void publish_all() {
        publish(live_);
        publish(exact_);
    }

    void publish(Broadcast& broadcast) {
        if (broadcast.watchers() == 0) return;
        if (groups_revision_ != source_.groups_revision()) {
            groups_revision_ = source_.groups_revision();
            pb::ServerMessage message;
            *message.mutable_groups() = source_.groups();
            const net::Packet groups = net::pack(message);
            live_.publish_groups(groups);
            exact_.publish_groups(groups);
        }
        const tracks::Frame& frame = source_.frame();
        pb::Snapshot header;
        header.set_tick(frame.tick);
        header.set_time(frame.time_s);
        if (paused_) header.set_paused(true);
        if (speed_ != 1) header.set_speed(speed_);
        if (seeks_ > 0) header.set_seeks(seeks_);
        counting_.write(header);
        broadcast.publish(header, frame);
    }

    void write_status(pb::Status& status) {
        const tracks::Frame& frame = source_.frame();
        status.set_tick(frame.tick);
        status.set_time(frame.time_s);
        status.set_paused(paused_);
        status.set_speed(speed_);
        status.set_agents(frame.people.size());
        status.set_clients(clients_.size());
        status.set_watchers(live_.watchers() + exact_.watchers());
        source_.add_to(status);
        std::map<uint32_t, uint64_t> members;
        for (const tracks::Person& person : frame.people) ++members[person.group];
        for (const pb::GroupInfo& group : source_.groups().groups()) {
            pb::Status::GroupStatus& row = *status.add_groups();
            row.set_name(group.name());
            row.set_agents(members[group.id()]);
        }
        counting_.write(status);
    }

    Source& source_;
    Gate& gate_;
    record::Recorder* recorder_;
    std::optional<uint64_t> recorded_revision_;
    Counting counting_{source_};
    bool loop_;
    bool paused_;
    double speed_;
    uint64_t seeks_ = 0;
    Pace pace_;
    RareWarning slip_;
    RareWarning loss_;
    net::Packet world_;
    std::optional<uint64_t> groups_revision_;
    Broadcast live_{gate_, wire::live_quanta, most_unsent_live};
    Broadcast exact_{gate_, wire::exact_quanta, most_unsent_exact};
    std::map<uint64_t, Client> clients_;
    std::deque<uint64_t> steppers_;
    std::set<uint64_t> waiting_;  // Clients whose first request the source is still working on.
};

}  // namespace

Result<> serve(Source& source, const ServeOptions& options) {
    TRY(check_speed(options.speed));
    const net::Address address = TRY(net::parse_address(options.listen));
    Gate gate(options);
    const net::Loop::Listening listening = TRY(gate.open(address));
    // An earlier recording is given up only once this one is sure to start.
    std::optional<record::Recorder> recorder;
    if (options.record) {
        recorder.emplace(TRY(record::File::create(*options.record, options.replace_recording)), source.world(),
                         std::bind_front(&Source::encoded_model, &source));
    }
    Host host(source, gate, recorder ? &*recorder : nullptr, options);
    TRY(host.start());
    if (options.on_listening) options.on_listening(listening.address.text());
    if (!listening.is_loopback && options.token.empty()) {
        fmt::print(stderr,
                   "warning: anybody who can reach {} can watch and steer this server; set FOOTFALL_TOKEN to ask for a "
                   "token\n",
                   listening.address.text());
    }
    while (!options.should_stop || !options.should_stop()) {
        host.turn();
        if (recorder) TRY(recorder->status());
    }
    return recorder ? recorder->close() : Result<>();
}

}  // namespace footfall::host
