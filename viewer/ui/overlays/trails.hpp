#pragma once

#include <deque>

#include "shared/tracks/frame.hpp"
#include "viewer/ui/overlays/sketch.hpp"

namespace footfall::ui::overlay {

// Where everybody has lately been.
class Trails {
public:
    static constexpr double longest_s = 30;

    // Going back in time, or far ahead, forgets all.
    void add(const tracks::Frame& frame);
    // From where they are at `now_s` back through `length_s`, fading.
    void sketch(const tracks::Person& person, double now_s, double length_s, Pen pen, Sketch& sketch) const;

private:
    struct Footprint {
        uint32_t id;
        vec3 position;
    };
    struct Sample {
        double time_s;
        std::vector<Footprint> people;
    };

    std::deque<Sample> samples_;  // Newest first.
    size_t footprints_ = 0;
};

}  // namespace footfall::ui::overlay
