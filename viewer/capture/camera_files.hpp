#pragma once

#include <future>
#include <memory>
#include <optional>

#include "viewer/capture/calibration_file.hpp"
#include "viewer/capture/mot_files.hpp"
#include "viewer/capture/options.hpp"
#include "viewer/capture/video_file.hpp"

namespace footfall::capture {

// One frame of one camera, read back from the GPU. What no label needs is left empty.
struct Exposure {
    uint32_t number = 0;
    scene::CameraPose pose;
    std::vector<uint8_t> rgba;
    std::vector<uint32_t> ids;
    std::vector<float> depths_m;
    std::vector<render::Silhouette> silhouettes;
};

// One camera's folder. Each frame is encoded and written on another thread, while the next is drawn.
class CameraFiles {
public:
    static Result<std::unique_ptr<CameraFiles>> create(const scene::Camera& camera, dvec3 origin,
                                                       const Options& options);
    CameraFiles(fs::path folder, ivec2 size, Labels labels, CalibrationFile calibration, VideoFile video);

    // Reports a failure to write the frame before.
    Result<> add(Exposure exposure);
    // Closes every file, and reports the first failure.
    Result<> close();

private:
    Result<> write(const Exposure& exposure);
    Result<> finish_writing();

    fs::path folder_;
    ivec2 size_;
    Labels labels_;
    CalibrationFile calibration_;
    VideoFile video_;
    std::optional<MotFiles> mot_;
    std::future<Result<>> writing_;  // Last, so that it ends before the files do.
};

}  // namespace footfall::capture
