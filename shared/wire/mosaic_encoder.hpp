#pragma once

#include <map>
#include <string>

#include "shared/wire/codec.hpp"
#include "shared/wire/tiling.hpp"

namespace footfall::wire {

// Writes the Mosaic of proto/wire.proto for any number of clients. Each tile and slice is encoded once for them all,
// and only if somebody gets it.
class MosaicEncoder {
public:
    // The version of each part that one client holds. It holds none after a whole crowd.
    struct Holdings {
        std::map<uint32_t, uint64_t> tiles;
        std::array<uint64_t, slice_count> slices{};
    };

    // Takes the next frame, which must stay as it is until the last write() for it.
    void advance(const tracks::Frame& frame);
    // Of all its people, those on the tiles that a view would get.
    [[nodiscard]] double share_in(std::span<const Box2> view) const;
    // A serialised pb::Mosaic, for a client that has the frame before. There must have been one.
    std::string write(std::span<const Box2> view, Holdings& holdings);

private:
    struct Part {
        Encoder encoder;
        uint64_t frame_number = 0;  // At which it was last advanced.
        uint64_t version = 0;
        uint64_t version_before = 0;
        // Each is a serialised Mosaic of this part alone, once it has been needed. Joined, such messages merge.
        std::string change;
        std::string key_frame;
    };
    enum class Layer : uint8_t { tiles, slices };

    void list_comings_and_goings();
    void sort_into_tiles();
    void advance_part(Part& part, Layer layer, uint32_t id);
    const std::string& bytes_of(Part& part, Layer layer, uint32_t id, uint64_t held_version);

    const tracks::Frame* frame_ = nullptr;
    uint64_t frame_number_ = 0;
    uint64_t last_version_ = 0;
    std::vector<uint32_t> ids_;
    std::string roster_;  // The Mosaic's `left` and `came`.

    Tiling tiling_;
    std::vector<std::vector<uint32_t>> members_;  // For each tile, indices into the frame.
    std::map<uint32_t, Part> tiles_;

    int64_t slot_ = 0;  // Each slice is due in every twentieth slot of simulated time.
    int64_t due_slices_ = 0;
    std::vector<Part> slices_{slice_count, Part{Encoder(coarse_quanta, Coding::range)}};

    tracks::Frame some_;
};

}  // namespace footfall::wire
