#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "server/world/ground.hpp"

namespace footfall::world {

// The ground with the props and walls on it: what there is to see, and the terrain that it makes. Copies share all
// that is large, so a change can be tried on one, on any thread.
class Furniture {
public:
    struct Placement {
        std::string hash;  // Empty if nobody looks.
        glm::mat4 transform{1};
        std::optional<uint32_t> prop;  // Its number in the scenario.
        std::optional<uint32_t> wall;
        Box2 footprint;  // Of a prop.
    };

    explicit Furniture(Audience audience) : audience_(audience) {}

    // Builds what it does not have yet. After a failure it is of no more use.
    Result<nav::Terrain> arrange(const scenario::Loaded& loaded, const assets::Library& library);
    // Whether each light's `ride` is there.
    [[nodiscard]] Result<> check_rides(const scenario::Loaded& loaded) const;

    [[nodiscard]] dvec2 origin() const { return origin_; }
    [[nodiscard]] const std::vector<Placement>& placements() const { return placements_; }
    // Of the props that do not stand just so in the other.
    [[nodiscard]] std::vector<Box2> footprints_new_since(const Furniture& earlier) const;
    // Null for an unknown hash.
    [[nodiscard]] assets::Bytes bytes_of(const std::string& hash) const;

private:
    struct Part {
        std::string hash;
        assets::Bytes bytes;
        model::Model shapes;
        std::vector<std::string> nodes;
        std::vector<std::string> moving_nodes;
    };
    using Parts = std::map<std::string, std::shared_ptr<const Part>>;

    [[nodiscard]] Part part_of(const model::Model& model, const std::optional<assets::Entry>& imported) const;
    Result<Ground> take_ground(const scenario::Loaded& loaded, const assets::Library& library);
    Result<std::shared_ptr<const Part>> find_part(const pb::Prop& prop, const assets::Library& library,
                                                  const Parts& earlier);
    void add_prop(const pb::Prop& prop, uint32_t number, const Part& part, Ground& ground);
    void add_wall(const pb::World& world, uint32_t number, Ground& ground);

    Audience audience_;
    dvec2 origin_{};
    std::string ground_key_;
    std::shared_ptr<const Part> ground_part_;
    std::shared_ptr<const Ground> ground_;  // Only from the first edit on, since most runs have none.
    std::shared_ptr<const Part> wall_part_;
    Parts built_in_;  // By name. They stay, for viewers that are still fetching them.
    Parts imported_;  // By hash.
    std::vector<std::shared_ptr<const Part>> in_use_;
    std::vector<Placement> placements_;
};

}  // namespace footfall::world
