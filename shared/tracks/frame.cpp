#include "shared/tracks/frame.hpp"

namespace footfall::tracks {
namespace {

Person between(const Person& from, const Person& to, double share) {
    const auto part = static_cast<float>(share);
    Person person = to;
    person.position = from.position + (to.position - from.position) * part;
    const float turn_rad = std::remainder(to.heading_rad - from.heading_rad, 2 * pi);
    person.heading_rad = std::remainder(from.heading_rad + turn_rad * part, 2 * pi);
    person.speed_mps = from.speed_mps + (to.speed_mps - from.speed_mps) * part;
    person.walked_m = from.walked_m + (to.walked_m - from.walked_m) * share;
    person.turning_radps = from.turning_radps + (to.turning_radps - from.turning_radps) * part;
    return person;
}

}  // namespace

Frame interpolate(const Frame& before, const Frame& after, double time_s) {
    if (time_s >= after.time_s - same_time_s) return {after.tick, time_s, after.people};
    if (time_s <= before.time_s + same_time_s) return {before.tick, time_s, before.people};

    const double share = (time_s - before.time_s) / (after.time_s - before.time_s);
    Frame frame{before.tick, time_s, {}};
    frame.people.reserve(std::min(before.people.size(), after.people.size()));
    auto earlier = before.people.begin();
    for (const Person& later : after.people) {
        while (earlier != before.people.end() && earlier->id < later.id) ++earlier;
        if (earlier == before.people.end()) break;
        if (earlier->id == later.id) frame.people.push_back(between(*earlier, later, share));
    }
    return frame;
}

}  // namespace footfall::tracks
