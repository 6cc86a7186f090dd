#pragma once

#include <deque>

#include "viewer/audio/field.hpp"
#include "viewer/audio/openal.hpp"

namespace footfall::audio {

// One loop, played from every quarter of a field. Each plays another part of it at a slightly different speed, so they
// sound unrelated, and the whole never comes round again.
class Bed {
public:
    Bed(const Device& device, const Signal& loop, Source::Kind kind = Source::Kind::echoing);

    // `gain` is that of all quarters together.
    void aim(const Field& field, float gain, float treble = 1);
    void advance(double elapsed_s);

private:
    struct Quarter {
        Quarter(const Device& device, Source::Kind kind) : source(device, kind) {}

        Source source;
        vec4 aim{};  // The direction, and the gain.
        vec4 now{};
        bool plays = false;
    };

    Buffer loop_;
    std::deque<Quarter> quarters_;
    float aimed_treble_ = 1;
    float treble_ = 1;
};

}  // namespace footfall::audio
