#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "server/crowd/group_plan.hpp"
#include "server/crowd/settings.hpp"
#include "server/crowd/site.hpp"
#include "server/crowd/survey.hpp"

namespace footfall::crowd {

struct State;
struct Notice;
class Workers;

struct Sighting {
    uint32_t id;
    uint32_t group;
    vec2 position;
    vec2 facing;
    float speed_mps;
    float height_m;
    double walked_m;
    float turning_radps;
};

// People walking on a map. The same settings and calls give the same crowd, bit for bit, on any CPU and any number
// of threads.
class Crowd {
public:
    Crowd(nav::Terrain terrain, const Settings& settings);
    ~Crowd();
    Crowd(const Crowd&) = delete;
    Crowd& operator=(const Crowd&) = delete;

    // A refusal changes nothing. Before start(), nobody appears yet.
    std::optional<Obstruction> add_group(const GroupPlan& plan);
    // Those present drop what they were doing. Those still to come keep their earlier stops.
    std::optional<Obstruction> set_target(uint32_t group, const std::vector<Place>& target, const Amount& delay_s = {});
    [[nodiscard]] std::optional<Obstruction> obstruction_to(const Revision& revision, const Site& site) const;
    // Nothing may obstruct it. Those present go on with what they were doing, unless their stop has changed.
    void revise_group(const Revision& revision);
    void remove_group(uint32_t group);
    void set_barrier(const std::string& name, const std::optional<nav::Barrier>& barrier);
    // Takes the map of the other site, as remodelling.hpp says. No group may be obstructed on it.
    void remodel(Site& other, std::span<const Box2> new_footprints);

    // Plans the ways to all goals so far, however long it takes, and brings in those who are there at time 0.
    void start();
    // In place of start(), once state() has been filled from a checkpoint.
    void resume() { started_ = true; }
    void step();

    [[nodiscard]] uint64_t tick() const;
    [[nodiscard]] const Site& site() const;
    // For inspection.hpp, and for checkpoints.
    [[nodiscard]] State& state() const { return *state_; }
    [[nodiscard]] const Tally& tally() const;
    [[nodiscard]] bool more_to_come() const;
    // Those with people who are due, but for whom there is no room where they start.
    [[nodiscard]] std::set<uint32_t> groups_waiting_for_room() const;
    // Those whom closed doors or obstacles keep from their goal.
    [[nodiscard]] uint64_t cut_off() const;
    [[nodiscard]] uint64_t hash() const;

    // In order of id. Whoever left in the last tick is seen one last time, inside their target.
    void for_each_person(const std::function<void(const Sighting&)>& visit) const;
    // Of those who have gone since the last call.
    std::vector<Trip> take_finished_trips();
    [[nodiscard]] std::vector<Trip> unfinished_trips() const;

private:
    void drop_leavers();
    void move();
    void plan();

    std::unique_ptr<State> state_;
    std::unique_ptr<Workers> workers_;
    std::vector<std::vector<Notice>> notices_;  // One list for each chunk.
    bool started_ = false;
};

}  // namespace footfall::crowd
