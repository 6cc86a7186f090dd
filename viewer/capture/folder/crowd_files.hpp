#pragma once

#include <future>
#include <unordered_set>

#include "shared/tracks/result_files.hpp"
#include "viewer/capture/truth/still.hpp"

namespace footfall::capture {

// The files at a capture's top, which say what the crowd did. They cost little, so a resumed capture writes them anew.
class CrowdFiles {
public:
    static Result<std::unique_ptr<CrowdFiles>> create(dvec3 origin, const Options& options, Anatomy& anatomy);
    CrowdFiles(tracks::TrajectoryFile trajectories, tracks::CountFiles counts, dvec3 origin, Anatomy& anatomy);

    // Counters must see every snapshot, not only the moments that are filmed.
    Result<> add_snapshot(const tracks::Frame& frame, const std::shared_ptr<const scene::World>& world);
    // It is written while the caller goes on, and a failure is reported by the next call.
    Result<> add_frame(tracks::Frame frame, std::shared_ptr<const Moment> moment);
    Result<> close();

    [[nodiscard]] const std::vector<tracks::Count>& counts() const { return counts_.counts(); }
    // The number of different ones in the frames. It must be closed.
    [[nodiscard]] size_t people() const { return ids_.size(); }

private:
    Result<> write(const tracks::Frame& frame, const Moment& moment);

    tracks::TrajectoryFile trajectories_;
    tracks::CountFiles counts_;
    std::optional<OutputFile> poses_;
    std::shared_ptr<const scene::World> counted_world_;
    dvec3 origin_;
    Anatomy& anatomy_;
    std::unordered_set<uint32_t> ids_;
    std::future<Result<>> writing_;  // Last, so that it ends before the files do.
};

}  // namespace footfall::capture
