#include "viewer/capture/camera_files.hpp"

#include "shared/tracks/result_files.hpp"
#include "viewer/capture/image_files.hpp"

namespace footfall::capture {
namespace {

// The name may come from a server that is not ours.
bool can_name_folder(std::string_view name) {
    const auto is_unsafe = [](unsigned char letter) { return letter < ' ' || letter == '/' || letter == '\\'; };
    return !name.empty() && !name.starts_with('.') && std::ranges::none_of(name, is_unsafe) &&
           !tracks::is_result_name(name);
}

}  // namespace

Result<std::unique_ptr<CameraFiles>> CameraFiles::create(const scene::Camera& camera, dvec3 origin,
                                                         const Options& options) {
    if (!can_name_folder(camera.name)) return bad_input("its name cannot be that of a folder; rename it");
    const fs::path folder = options.out / camera.name;
    TRY(make_folder(folder));
    if (options.labels.instances) TRY(make_folder(folder / "instances"));
    if (options.labels.depth) TRY(make_folder(folder / "depth"));
    CalibrationFile calibration = TRY(CalibrationFile::create(folder, camera.lens, origin));
    VideoFile video = TRY(VideoFile::create(folder / "video.mp4", camera.lens.size, options.fps));
    auto files = std::make_unique<CameraFiles>(folder, camera.lens.size, options.labels, std::move(calibration),
                                               std::move(video));
    if (options.labels.mot) files->mot_ = TRY(MotFiles::create(folder, camera.lens.size, options.fps));
    return files;
}

CameraFiles::CameraFiles(fs::path folder, ivec2 size, Labels labels, CalibrationFile calibration, VideoFile video)
    : folder_(std::move(folder)),
      size_(size),
      labels_(labels),
      calibration_(std::move(calibration)),
      video_(std::move(video)) {}

Result<> CameraFiles::add(Exposure exposure) {
    TRY(finish_writing());
    writing_ = std::async(std::launch::async, [this, own = std::move(exposure)] { return write(own); });
    return {};
}

Result<> CameraFiles::write(const Exposure& exposure) {
    const std::string png_name = fmt::format("{:06}.png", exposure.number);
    TRY(video_.add(exposure.rgba));
    TRY(calibration_.add(exposure.number, exposure.pose));
    if (mot_) TRY(mot_->add(exposure.number, exposure.rgba, fit_to_masks(exposure.silhouettes, exposure.ids, size_.x)));
    if (labels_.instances) TRY(write_instances_png(folder_ / "instances" / png_name, size_, exposure.ids));
    if (labels_.depth) TRY(write_depth_png(folder_ / "depth" / png_name, size_, exposure.depths_m));
    return {};
}

Result<> CameraFiles::finish_writing() {
    return writing_.valid() ? writing_.get() : Result<>();
}

Result<> CameraFiles::close() {
    for (const Result<>& closed :
         {finish_writing(), video_.close(), calibration_.close(), mot_ ? mot_->close() : Result<>()}) {
        if (!closed) return closed;
    }
    return {};
}

}  // namespace footfall::capture
