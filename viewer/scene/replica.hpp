#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "shared/net/client.hpp"
#include "viewer/scene/actors.hpp"
#include "viewer/scene/world.hpp"

namespace footfall::scene {

struct Group {
    uint32_t id = 0;
    std::string name;
    std::string target;  // For people to read.
    std::vector<Shape> target_shapes;
    std::vector<std::string> characters;  // Content hashes.
};

// A client's copy of the server's world, groups and models.
class Replica {
public:
    // `fetch_model` is called once with the hash of each model that it needs.
    explicit Replica(std::function<void(const std::string&)> fetch_model) : fetch_model_(std::move(fetch_model)) {}

    // Snapshots and replies are not its business. A lost connection is an error.
    Result<> apply(const net::Event& event);

    // Null until the world and the models placed in it have arrived.
    [[nodiscard]] const std::shared_ptr<const World>& world() const { return world_; }
    // Whether the world, and every model asked for so far, has arrived.
    [[nodiscard]] bool complete() const { return world_ && models_awaited_ == 0; }
    [[nodiscard]] size_t models_awaited() const { return models_awaited_; }
    [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }
    // Keeps removed groups, whose people may still be in frames that wait to be drawn.
    [[nodiscard]] const Cast& cast() const { return cast_; }

private:
    Result<> take_world(const net::WorldArrived& arrived);
    Result<> take_groups(const pb::Groups& groups);
    Result<> take_model(const net::ModelArrived& arrived);
    void want(const std::string& hash);
    void finish_world();
    Result<> finish_groups();

    std::function<void(const std::string&)> fetch_model_;
    std::shared_ptr<const pb::WorldInfo> info_;
    std::optional<World> unfinished_world_;
    std::shared_ptr<const World> world_;
    std::vector<Group> groups_;
    std::map<uint32_t, std::vector<std::string>> unfinished_cast_;
    Cast cast_;
    std::map<std::string, std::shared_ptr<const model::Model>> models_;  // Null while on its way.
    std::map<std::string, std::shared_ptr<const Figure>> figures_;
    size_t models_awaited_ = 0;
};

}  // namespace footfall::scene
