#include "viewer/capture/manifest.hpp"

#include <nlohmann/json.hpp>

#include "shared/core/version.hpp"

namespace footfall::capture {

Result<> write_manifest(const scene::World& world, const Options& options, const Schedule& schedule) {
    using Json = nlohmann::ordered_json;
    Json cameras = Json::array();
    for (const scene::Camera& camera : schedule.cameras) {
        cameras.push_back({{"name", camera.name}, {"width", camera.lens.size.x}, {"height", camera.lens.size.y}});
    }
    const Json manifest{{"complete", true},
                        {"version", version()},
                        {"seed", world.seed},
                        {"start", schedule.start_s},
                        {"fps", options.fps},
                        {"frames", schedule.frames},
                        {"lock_step", options.lock_step},
                        {"labels", options.labels.names()},
                        {"cameras", cameras},
                        {"scenario", Json::parse(world.scenario_json)}};
    return write_file(options.out / "manifest.json",
                      manifest.dump(2, ' ', false, Json::error_handler_t::replace) + "\n");
}

}  // namespace footfall::capture
