#pragma once

#include "viewer/capture/schedule.hpp"
#include "viewer/capture/truth/still.hpp"
#include "viewer/render/renderer.hpp"
#include "viewer/scene/replica.hpp"

namespace footfall::capture {

// An exposure that the GPU may still be working on.
struct LatentExposure {
    Exposure exposure;  // Without its pixels.
    render::Download rgba;
    render::Download ids;
    render::Download depths;
    render::Outlines outlines;

    // Waits for the GPU.
    Exposure collect() &&;
};

// Draws a schedule's cameras, each frame with the cameras, light and counters that hold at its time. It needs a current
// OpenGL context.
class Studio {
public:
    // Fails if a camera cannot be drawn.
    static Result<std::unique_ptr<Studio>> open(const scene::Replica& replica, const Options& options,
                                                const Schedule& schedule);
    Studio(const scene::Replica& replica, const Options& options);

    // Goes on to this frame.
    Result<std::shared_ptr<const Moment>> stage(uint32_t number, const tracks::Frame& frame,
                                                std::vector<tracks::Count> counts);
    // These two are about the frame that was staged last.
    [[nodiscard]] const scene::Camera& camera(size_t index) const { return stands_[index].camera; }
    Result<LatentExposure> expose(size_t index);

private:
    struct Stand {
        scene::Camera camera;
        std::unique_ptr<render::Film> film;
        std::shared_ptr<const scene::LensMap> map;  // A copy that outlives the film, for frames still being written.
    };

    Result<> load(Stand& stand) const;
    Result<> follow(std::shared_ptr<const scene::World> world);

    const scene::Replica& replica_;
    const Options& options_;
    render::Renderer renderer_;
    std::vector<Stand> stands_;
    std::shared_ptr<const scene::World> world_;
    std::shared_ptr<const std::vector<CounterLine>> counters_;
    std::shared_ptr<const Moment> moment_;
};

}  // namespace footfall::capture
