#pragma once

#include <span>
#include <vector>

#include "shared/core/files.hpp"
#include "viewer/render/silhouette_pass.hpp"

namespace footfall::capture {

// Makes the silhouettes agree with the image of ids, which a lens has resampled: each box holds its mask, whoever
// has no pixel is not seen, and whoever has one has a box. Both lists are in order of id.
std::vector<render::Silhouette> fit_to_masks(std::span<const render::Silhouette> silhouettes,
                                             std::span<const uint32_t> ids, int width_px);

// A sequence in the form of MOTChallenge: img1/, gt/gt.txt and seqinfo.ini.
class MotFiles {
public:
    static Result<MotFiles> create(const fs::path& folder, ivec2 size, double fps);

    Result<> add(uint32_t frame_number, std::span<const uint8_t> rgba, std::span<const render::Silhouette> people);
    Result<> close();

private:
    fs::path folder_;
    ivec2 size_{};
    double fps_ = 0;
    uint32_t frames_ = 0;
    OutputFile truth_;
};

}  // namespace footfall::capture
