#pragma once

#include "server/record/trajectory_rows.hpp"

namespace footfall::record {

struct Trajectory {
    uint32_t id = 0;
    std::vector<Sample> samples;  // In metres and seconds, in order of time.
};

// People as somebody else recorded or simulated them.
struct Trajectories {
    std::vector<Trajectory> people;  // In order of id.
    double interval_s = 0;           // The usual time from one sample to the next.
    std::vector<std::string> warnings;
};

// The file may be compressed with gzip. What the options say holds over what the file says.
Result<Trajectories> read_trajectories(const std::string& file, const scenario::ReplayOptions& options);

}  // namespace footfall::record
