#pragma once

#include <map>

#include "shared/wire/codec.hpp"

namespace footfall::pb {
class Mosaic;
class Snapshot;
}  // namespace footfall::pb

namespace footfall::wire {

// Gives everybody for each snapshot, whether that has a whole crowd or a mosaic. Those of whom there is no news walk
// on, and when news comes they ease over to it, so that nobody is seen to jump.
class Assembler {
public:
    // After an error, only a key frame of the whole crowd is accepted.
    Result<std::vector<tracks::Person>> read(const pb::Snapshot& snapshot);

private:
    struct Estimate {
        tracks::Person person;
        uint64_t exact_at = 0;  // The number of the last snapshot that had them exactly.
        // What is shown, less `person`.
        vec3 offset_m{};
        float turn_rad = 0;
        float stride_m = 0;
    };

    Result<std::vector<tracks::Person>> read_whole(const pb::Snapshot& snapshot, float passed_s);
    Result<std::vector<tracks::Person>> read_mosaic(const pb::Mosaic& mosaic, float passed_s);
    Result<> read_roster(const pb::Mosaic& mosaic);
    Result<> read_parts(const pb::Mosaic& mosaic);
    Result<> take_news(std::span<const tracks::Person> people, bool exact);
    void correct(Estimate& estimate, const tracks::Person& person, bool exact) const;
    void walk_on(float passed_s);
    std::vector<tracks::Person> show(float passed_s);

    Decoder whole_;
    std::map<uint32_t, Decoder> tiles_;
    std::array<Decoder, slice_count> slices_;
    std::vector<Estimate> estimates_;  // In order of id. Empty once whole crowds need no more easing.
    bool in_mosaic_ = false;
    float easing_left_s_ = 0;
    uint64_t number_ = 1;
    uint64_t seeks_ = 0;
    double time_s_ = 0;
};

}  // namespace footfall::wire
