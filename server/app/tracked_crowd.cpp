#include "server/app/tracked_crowd.hpp"

#include "shared/core/physique.hpp"
#include "shared/tracks/ticks.hpp"

namespace footfall::app {

TrackedCrowd::TrackedCrowd(const record::Trajectories& all, const pb::WorldInfo& world, const nav::Map& map,
                           double smooth_s)
    : map_(map),
      origin_(world.origin().x(), world.origin().y()),
      tick_s_(world.scenario().tick()),
      smooth_s_(smooth_s),
      stretches_(record::stretches_of(all, tick_s_)),
      last_tick_(std::ranges::max(stretches_, {}, &record::Stretch::last_tick).last_tick) {
    find_heights(all, world.scenario().seed());
}

bool TrackedCrowd::is_floor(vec2 point) const {
    return map_.grid().bounds().contains(point) &&
           map_.terrain().is_floor[map_.grid().index(map_.grid().cell_at(point))] != 0;
}

double TrackedCrowd::share_off_the_floor() const {
    size_t all = 0;
    size_t off = 0;
    for (const record::Stretch& stretch : stretches_) {
        all += stretch.samples.size();
        off += std::ranges::count_if(stretch.samples,
                                     [this](const record::Sample& each) { return !is_floor(ground_of(each)); });
    }
    return static_cast<double>(off) / static_cast<double>(all);
}

// A tracker's z is the head's height, and a simulator's the floor's. One and the same for everybody is a stand-in.
void TrackedCrowd::find_heights(const record::Trajectories& all, uint64_t seed) {
    for (const record::Trajectory& person : all.people) {
        std::vector<float> heights_m;
        for (const record::Sample& sample : person.samples) {
            const float height_m = static_cast<float>(sample.at.z) - map_.height_at(ground_of(sample));
            if (height_m >= 0.9F && height_m <= 2.3F) heights_m.push_back(height_m);
        }
        if (2 * heights_m.size() <= person.samples.size()) continue;
        const auto median = heights_m.begin() + std::ssize(heights_m) / 2;
        std::ranges::nth_element(heights_m, median);
        heights_m_[person.id] = *median;
    }
    const auto is_like_the_first = [this](const auto& each) { return each.second == heights_m_.begin()->second; };
    if (heights_m_.size() > 2 && std::ranges::all_of(heights_m_, is_like_the_first)) heights_m_.clear();
    for (const record::Trajectory& person : all.people)
        heights_m_.try_emplace(person.id, draw_adult_height_m(seed, person.id));
}

// A head may lean over a barrier, so where there is no floor people stay at the height of the last.
void TrackedCrowd::set_off(const record::Stretch& stretch) {
    std::vector<tracks::Person> people = record::walk_along(stretch, tick_s_, origin_, smooth_s_);
    const auto grounded =
        std::ranges::find_if(people, [this](const tracks::Person& each) { return is_floor(each.position); });
    float floor_m = grounded != people.end() ? map_.height_at(grounded->position) : map_.bounds().low.z;
    for (tracks::Person& person : people) {
        if (is_floor(person.position)) floor_m = map_.height_at(person.position);
        person.position.z = floor_m;
        person.height_m = heights_m_.at(person.id);
    }
    walks_[stretch.id] = {stretch.first_tick, std::move(people)};
}

tracks::Frame TrackedCrowd::frame_at(uint64_t tick) {
    std::erase_if(walks_,
                  [tick](const auto& each) { return each.second.first_tick + each.second.people.size() <= tick; });
    for (; next_stretch_ < stretches_.size() && stretches_[next_stretch_].first_tick <= tick; ++next_stretch_) {
        set_off(stretches_[next_stretch_]);
    }
    tracks::Frame frame{tick, tracks::time_of_tick(tick, tick_s_)};
    for (const auto& [id, walk] : walks_) frame.people.push_back(walk.people[tick - walk.first_tick]);
    return frame;
}

}  // namespace footfall::app
