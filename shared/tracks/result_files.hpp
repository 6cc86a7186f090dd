#pragma once

#include <memory>
#include <string>
#include <vector>

#include "shared/core/files.hpp"
#include "shared/tracks/counters.hpp"
#include "shared/tracks/frame.hpp"

namespace footfall::tracks {

// Makes the folder. One that holds a result is refused without `force`, and with it loses only that result's files.
Result<> prepare_out_folder(const fs::path& folder, bool force);

// Quoted where needed, and safe from being read as a formula by a spreadsheet.
std::string csv_field(std::string_view text);

// trajectories.txt, in PedPy's format and the user's coordinates.
class TrajectoryFile {
public:
    static Result<TrajectoryFile> create(const fs::path& folder, double fps, dvec3 origin);
    Result<> add(uint64_t frame_number, const Frame& frame);
    Result<> close();

private:
    OutputFile file_;
    dvec3 origin_{};
};

// crossings.csv and counts.csv. It counts from the first frame that it is given, and must be given every tick.
class CountFiles {
public:
    static Result<CountFiles> create(const fs::path& folder, std::vector<Counter> counters);
    Result<> add(const Frame& frame);
    Result<> close();
};

}  // namespace footfall::tracks
