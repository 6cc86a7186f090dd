#pragma once

#include <optional>

#include "shared/core/result.hpp"
#include "shared/tracks/frame.hpp"
#include "shared/wire/state.hpp"

namespace footfall::pb {
class Crowd;
}

// The coding of people in snapshots. Crowd in proto/wire.proto describes the format.
namespace footfall::wire {

enum class Coding : uint8_t {
    zstd,   // The fastest for many people, and what every client reads.
    range,  // The smallest for few.
};

// Serves any number of decoders, which all get the same values whenever they joined.
class Encoder {
public:
    explicit Encoder(const Quanta& quanta, Coding coding = Coding::zstd) : quanta_(quanta), coding_(coding) {}

    // Takes the next frame.
    void advance(const tracks::Frame& frame);
    // The last frame, for a decoder that has the one before.
    void write_change(pb::Crowd& crowd) const;
    // The last frame, for any decoder.
    void write_key_frame(pb::Crowd& crowd) const;

private:
    Quanta quanta_;
    Coding coding_;
    State before_;
    State now_;
    uint64_t tick_ = 0;
};

class Decoder {
public:
    // After an error, only a key frame is accepted.
    Result<std::vector<tracks::Person>> read(const pb::Crowd& crowd, size_t most = most_people);
    // Those of the last read() again.
    [[nodiscard]] Result<std::vector<tracks::Person>> people() const;

private:
    std::optional<Quanta> quanta_;
    State before_;
    State now_;
};

}  // namespace footfall::wire
