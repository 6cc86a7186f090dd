#include "viewer/capture/folder/crowd_files.hpp"

#include "viewer/capture/formats/formats.hpp"

namespace footfall::capture {

Result<std::unique_ptr<CrowdFiles>> CrowdFiles::create(dvec3 origin, const Options& options, Anatomy& anatomy) {
    tracks::TrajectoryFile trajectories = TRY(tracks::TrajectoryFile::create(options.out, options.fps, origin));
    tracks::CountFiles counts = TRY(tracks::CountFiles::create(options.out, {}));
    auto files = std::make_unique<CrowdFiles>(std::move(trajectories), std::move(counts), origin, anatomy);
    if (options.labels.poses) {
        files->poses_ = TRY(OutputFile::create(options.out / "poses.csv"));
        files->poses_->write(poses_head());
    }
    return files;
}

CrowdFiles::CrowdFiles(tracks::TrajectoryFile trajectories, tracks::CountFiles counts, dvec3 origin, Anatomy& anatomy)
    : trajectories_(std::move(trajectories)), counts_(std::move(counts)), origin_(origin), anatomy_(anatomy) {}

Result<> CrowdFiles::add_snapshot(const tracks::Frame& frame, const std::shared_ptr<const scene::World>& world) {
    if (world != counted_world_) {
        counted_world_ = world;
        counts_.set_counters(counted_world_->counters);
    }
    return counts_.add(frame);
}

Result<> CrowdFiles::add_frame(tracks::Frame frame, std::shared_ptr<const Moment> moment) {
    if (writing_.valid()) TRY(writing_.get());
    writing_ = std::async(std::launch::async,
                          [this, own = std::move(frame), when = std::move(moment)] { return write(own, *when); });
    return {};
}

Result<> CrowdFiles::write(const tracks::Frame& frame, const Moment& moment) {
    for (const tracks::Person& person : frame.people) ids_.insert(person.id);
    TRY(trajectories_.add(moment.number, frame));
    if (!poses_) return {};
    poses_->write(poses_rows(moment, origin_, anatomy_));
    return poses_->status();
}

Result<> CrowdFiles::close() {
    for (const Result<>& closed : {writing_.valid() ? writing_.get() : Result<>(), trajectories_.close(),
                                   counts_.close(), poses_ ? poses_->close() : Result<>()}) {
        TRY(closed);
    }
    return {};
}

}  // namespace footfall::capture
