#include "server/host/serve.hpp"

#include <deque>
#include <utility>

#include "server/host/broadcast.hpp"
#include "server/host/pace.hpp"
#include "shared/scenario/load.hpp"
#include "shared/scenario/places.hpp"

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

void write_count(const tracks::Count& count, pb::Count& message) {
    if (count.forward > 0) message.set_forward(count.forward);
    if (count.backward > 0) message.set_backward(count.backward);
    if (count.inside > 0) message.set_inside(count.inside);
}

// Runs the world and answers its clients, on one thread.
class Host {
public:
    Host(Source& source, Gate& gate, std::vector<tracks::Counter> counters, const ServeOptions& options)
        : source_(source), gate_(gate), tally_(std::move(counters)), paused_(options.paused), speed_(options.speed) {
        pb::ServerMessage message;
        *message.mutable_world() = source.world();
        world_ = net::pack(message);
        count();
        pace_.restart(Clock::now(), seconds_per_tick());
    }

    // At most one tick, so that clients and Ctrl-C are heard however far behind the clock is.
    void turn() {
        const Clock::time_point now = Clock::now();
        const Clock::time_point due = !steppers_.empty() ? now : paused_ ? Clock::time_point::max() : pace_.next_tick();
        for (Incoming& incoming : gate_.take(std::min(due, now + longest_wait))) receive(incoming);
        gate_.flush();
        if (!steppers_.empty()) {
            step();
        } else if (!paused_ && Clock::now() >= pace_.next_tick()) {
            tick(false);
            if (!pace_.count_tick(Clock::now())) report_slip();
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
            const Result<> done = request.has_status() ? Result<>() : carry_out(request.command(), client);
            if (client.ticks_to_go == 0) answer(client, done);
        }
    }

    // Replies to the client's first request. What that request did to the stream reaches the client first.
    void answer(Client& client, const Result<>& done) {
        const pb::Request& request = client.requests.front();
        pb::Reply reply;
        reply.set_id(request.id());
        if (!done) reply.set_refusal(done.error().message);
        if (request.has_status()) write_status(*reply.mutable_status());
        if (Broadcast* broadcast = broadcast_for(*client.peer); broadcast && paused_) broadcast->catch_up(*client.peer);
        gate_.reply(*client.peer, reply);
        client.requests.pop_front();
    }

    Result<> carry_out(const pb::Command& command, Client& client) {
        if (command.kind_case() == pb::Command::KIND_NOT_SET || !command.unknown_fields().empty()) {
            return bad_input("this request is not supported by this version of the server");
        }
        const bool was_paused = paused_;
        if (command.has_change()) {
            TRY(scenario::check_change(command.change(), source_.world().scenario()));
            TRY(source_.apply(command.change()));
            count();
        } else if (command.has_speed()) {
            TRY(check_speed(command.speed()));
            speed_ = command.speed();
            pace_.change_period(Clock::now(), seconds_per_tick());
        } else if (command.has_paused()) {
            cut_steps_short();
            paused_ = command.paused();
            if (was_paused) pace_.restart(Clock::now(), seconds_per_tick());
        } else {
            paused_ = true;
            client.ticks_to_go = command.step();
            if (client.ticks_to_go > 0) steppers_.push_back(client.peer->id);
        }
        if ((was_paused || paused_) && client.ticks_to_go == 0) {
            publish(live_);
            publish(exact_);
        }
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
        const bool last = --client.ticks_to_go == 0;
        tick(last);
        if (!last) return steppers_.push_back(client.peer->id);
        answer(client, {});
        work_for(client);
    }

    void tick(bool show_live) {
        source_.step();
        count();
        publish(exact_);
        if (pace_.take_live_turn(Clock::now()) || show_live) publish(live_);
    }

    void count() {
        if (!tally_.counters().empty()) tally_.add(source_.frame());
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
        for (const tracks::Count& each : tally_.counts()) write_count(each, *header.add_counts());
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
        for (size_t i = 0; i < tally_.counters().size(); ++i) {
            pb::Status::CounterStatus& row = *status.add_counters();
            row.set_name(tally_.counters()[i].name);
            write_count(tally_.counts()[i], *row.mutable_count());
        }
    }

    void report_slip() {
        if (Clock::now() < quiet_until_) return;
        quiet_until_ = Clock::now() + 10min;
        fmt::print(stderr, "warning: the server cannot keep up with speed {}, so the simulated clock runs slower\n",
                   speed_);
    }

    Source& source_;
    Gate& gate_;
    tracks::Tally tally_;
    bool paused_;
    double speed_;
    Pace pace_;
    Clock::time_point quiet_until_;
    net::Packet world_;
    std::optional<uint64_t> groups_revision_;
    Broadcast live_{gate_, wire::live_quanta, most_unsent_live};
    Broadcast exact_{gate_, wire::exact_quanta, most_unsent_exact};
    std::map<uint64_t, Client> clients_;
    std::deque<uint64_t> steppers_;
};

}  // namespace

Result<> serve(Source& source, const ServeOptions& options) {
    TRY(check_speed(options.speed));
    const pb::WorldInfo& world = source.world();
    auto counters = TRY(scenario::counters_of(world.scenario(), {world.origin().x(), world.origin().y()}));
    const net::Address address = TRY(net::parse_address(options.listen));
    Gate gate(options);
    const net::Loop::Listening listening = TRY(gate.open(address));
    Host host(source, gate, std::move(counters), options);
    if (options.on_listening) options.on_listening(listening.address.text());
    if (!listening.is_loopback && options.token.empty()) {
        fmt::print(stderr,
                   "warning: anybody who can reach {} can watch and steer this server; set FOOTFALL_TOKEN to ask for a "
                   "token\n",
                   listening.address.text());
    }
    while (!options.should_stop || !options.should_stop()) host.turn();
    return {};
}

}  // namespace footfall::host
