#include "viewer/capture/calibration_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <glm/matrix.hpp>

namespace footfall::capture {
namespace {

// Adding zero turns -0 into 0.
std::string json_list(dvec3 v) {
    return fmt::format("[{}, {}, {}]", v.x + 0.0, v.y + 0.0, v.z + 0.0);
}

std::string json_rows(const glm::dmat3& rows) {
    return fmt::format("[{}, {}, {}]", json_list(rows[0]), json_list(rows[1]), json_list(rows[2]));
}

}  // namespace

Result<CalibrationFile> CalibrationFile::create(const fs::path& folder, const scene::Lens& lens, dvec3 origin) {
    CalibrationFile calibration;
    calibration.file_ = TRY(OutputFile::create(folder / "calibration.json"));
    calibration.origin_ = origin;
    const bool fisheye = lens.model == scene::Lens::Model::fisheye;
    const dvec2 centre = lens.centre_px() - 0.5;  // OpenCV counts pixel centres.
    const glm::dmat3 rows({lens.focal_px().x, 0, centre.x}, {0, lens.focal_px().y, centre.y}, {0, 0, 1});
    calibration.file_.write(
        fmt::format("{{\n  \"width\": {},\n  \"height\": {},\n  \"model\": \"{}\",\n  \"K\": {},\n  \"dist\": [{}],\n  "
                    "\"frames\": [",
                    lens.size.x, lens.size.y, fisheye ? "fisheye" : "pinhole", json_rows(rows),
                    fmt::join(std::span(lens.distortion).first(fisheye ? 4 : 5), ", ")));
    return calibration;
}

Result<> CalibrationFile::add(uint32_t frame_number, const scene::CameraPose& pose) {
    file_.write(fmt::format("{}\n    {{\"frame\": {}, \"R\": {}, \"t\": {}}}", has_frames_ ? "," : "", frame_number,
                            json_rows(glm::transpose(pose.to_camera)),
                            json_list(pose.to_camera * -(origin_ + pose.position))));
    has_frames_ = true;
    return file_.status();
}

Result<> CalibrationFile::close() {
    file_.write("\n  ]\n}\n");
    return file_.close();
}

}  // namespace footfall::capture
