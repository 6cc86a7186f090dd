#pragma once

#include <memory>

#include "server/host/source.hpp"
#include "server/world/cast.hpp"
#include "server/world/simulation.hpp"
#include "shared/content/places/barriers.hpp"

namespace footfall::app {

// A running scenario with all the models that viewers need to draw it.
class LiveSource final : public host::Source {
public:
    // The characters come from the groups of `to_cast`.
    static Result<std::unique_ptr<LiveSource>> create(const scenario::Loaded& loaded, const scenario::Loaded& to_cast,
                                                      int threads);

    [[nodiscard]] const pb::WorldInfo& world() const override { return world_; }
    [[nodiscard]] const pb::Groups& groups() const override { return groups_; }
    [[nodiscard]] uint64_t groups_revision() const override { return simulation_->revision(); }
    [[nodiscard]] std::shared_ptr<const std::string> encoded_model(const std::string& hash) const override {
        return store_.find(hash);
    }
    void add_to(pb::Status& status) const override;
    const tracks::Frame& frame() override { return simulation_->frame(); }
    Result<> step() override;
    Result<pb::Edit> apply(const pb::Change& change) override;

    [[nodiscard]] const nav::Map& map() const { return simulation_->crowd().site().map(); }
    pb::GroupInfo info_of(uint32_t id, const pb::Group& group);

private:
    LiveSource() = default;

    Result<> load(const scenario::Loaded& loaded, const scenario::Loaded& to_cast, int threads);
    void list_groups_and_barriers();

    std::unique_ptr<world::Simulation> simulation_;
    model::Store store_;
    world::Cast cast_;
    std::map<content::BarrierPart, std::string> barrier_models_;
    pb::WorldInfo world_;
    pb::Groups groups_;
};

}  // namespace footfall::app
