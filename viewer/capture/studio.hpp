#pragma once

#include "viewer/capture/setting.hpp"
#include "viewer/capture/truth/still.hpp"
#include "viewer/render/renderer.hpp"
#include "viewer/scene/camera_framing.hpp"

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

// Draws some cameras, each frame with the cameras, light and counters that hold at its time. It needs a current OpenGL
// context.
class Studio {
public:
    // Fails if a camera cannot be drawn.
    static Result<std::unique_ptr<Studio>> open(std::shared_ptr<const scene::World> world, const Options& options,
                                                std::span<const scene::Camera> cameras);
    Studio(std::shared_ptr<const scene::World> world, const Options& options);

    // Goes on to this frame.
    Result<std::shared_ptr<const Moment>> stage(uint32_t number, const tracks::Frame& frame, const Setting& setting,
                                                std::vector<tracks::Count> counts);
    // These are about the frame that was staged last.
    [[nodiscard]] const scene::Camera& camera(size_t index) const { return stands_[index].camera; }
    Result<LatentExposure> expose(size_t index);
    // As the window saw it, at the size of the first camera.
    Result<LatentExposure> expose(const scene::Framing& framing);

private:
    struct Stand {
        scene::Camera camera;
        std::unique_ptr<render::Film> film;
        std::shared_ptr<const scene::LensMap> map;  // A copy that outlives the film, for frames still being written.
    };

    Result<> load(Stand& stand) const;
    Result<> follow(std::shared_ptr<const scene::World> world);
    Result<LatentExposure> expose(const Stand& stand, const scene::CameraPose& pose, const scene::Bearer& bearer);

    const Options& options_;
    render::Renderer renderer_;
    std::vector<Stand> stands_;
    std::shared_ptr<const scene::World> world_;
    std::shared_ptr<const std::vector<CounterLine>> counters_;
    std::shared_ptr<const Moment> moment_;
};

}  // namespace footfall::capture
