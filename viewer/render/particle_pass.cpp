#include "viewer/render/particle_pass.hpp"

namespace footfall::render {

void ParticlePass::follow(const scene::World& world) {
    floor_z_ = world.floor.low.z;
    fixed_.clear();
    carried_.clear();
    for (const scene::Placement& placement : world.placements) {
        const model::Model& model = *placement.model;
        if (model.emitters.empty()) continue;
        const std::vector<glm::mat4> nodes = model::node_matrices(model, model::rest_pose(model));
        const std::vector<bool> moves = model::moving_nodes(model);
        for (const model::Emitter& emitter : model.emitters) {
            if (moves[emitter.node]) {
                carried_.push_back({&placement, &emitter});
            } else {
                fixed_.push_back(scene::placed_emitter(emitter, placement.transform * nodes[emitter.node]));
            }
        }
    }
}

void ParticlePass::draw(const Take& take, std::optional<ShelterMap>& shelter) {
    const Frame& frame = take.frame;
    if (frame.settings.particle_density <= 0) return;
    const Timed timed(frame.device.statistics, "particles");
    const bool falls = frame.look.weather.rain > 0 || frame.look.weather.snow > 0;
    if (falls && !shelter) shelter.emplace();
    if (falls) shelter->update(frame, middle_of_weather(take));

    frame.device.set_view(take.views.front());
    add_emitters(take);
    add_dust(take);
    if (falls) add_weather(take, floor_z_, *shelter, store_);
    store_.draw(take);
}

}  // namespace footfall::render
