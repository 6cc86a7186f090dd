#pragma once

#include "shared/core/files.hpp"
#include "viewer/scene/camera.hpp"

namespace footfall::capture {

// calibration.json, in OpenCV's conventions and the user's coordinates. It is whole once it is closed.
class CalibrationFile {
public:
    static Result<CalibrationFile> create(const fs::path& folder, const scene::Lens& lens, dvec3 origin);

    Result<> add(uint32_t frame_number, const scene::CameraPose& pose);
    Result<> close();

private:
    OutputFile file_;
    dvec3 origin_{};
    bool has_frames_ = false;
};

}  // namespace footfall::capture
