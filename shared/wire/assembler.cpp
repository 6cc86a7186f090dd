#include "shared/wire/assembler.hpp"

#include <utility>

#include "proto/wire.pb.h"

namespace footfall::wire {
namespace {

using tracks::Person;

constexpr float easing_s = 0.35F;  // An error shrinks to 1/e in this time.
constexpr float longest_easing_s = 8 * easing_s;
constexpr float widest_eased_m = 3;
constexpr float longest_guess_s = 2;

}  // namespace

Result<std::vector<Person>> Assembler::read(const pb::Snapshot& snapshot) {
    ++number_;
    const auto passed_s = static_cast<float>(std::clamp(snapshot.time() - time_s_, 0.0, 1e3));
    time_s_ = snapshot.time();
    Result<std::vector<Person>> people =
        snapshot.has_mosaic() ? read_mosaic(snapshot.mosaic(), passed_s) : read_whole(snapshot, passed_s);
    seeks_ = snapshot.seeks();
    if (!people) *this = {};
    return people;
}

Result<std::vector<Person>> Assembler::read_whole(const pb::Snapshot& snapshot, float passed_s) {
    std::vector<Person> people = TRY(whole_.read(snapshot.crowd()));
    if (std::exchange(in_mosaic_, false)) {
        tiles_.clear();
        slices_ = {};
        easing_left_s_ = longest_easing_s;
    }
    easing_left_s_ -= passed_s;
    if (easing_left_s_ <= 0 || snapshot.paused() || snapshot.seeks() != seeks_) estimates_ = {};
    if (estimates_.empty()) return people;

    walk_on(passed_s);
    const std::vector<Estimate> before = std::exchange(estimates_, {});
    estimates_.reserve(people.size());
    auto earlier = before.begin();
    for (const Person& person : people) {
        while (earlier != before.end() && earlier->person.id < person.id) ++earlier;
        const bool known = earlier != before.end() && earlier->person.id == person.id;
        correct(estimates_.emplace_back(known ? *earlier : Estimate{person}), person, true);
    }
    return show(passed_s);
}

Result<std::vector<Person>> Assembler::read_mosaic(const pb::Mosaic& mosaic, float passed_s) {
    if (!std::exchange(in_mosaic_, true)) {
        const std::vector<Person> people = TRY(std::exchange(whole_, {}).people());
        if (estimates_.empty()) {
            for (const Person& person : people) estimates_.push_back({person, number_ - 1});
        }
    }
    walk_on(passed_s);
    TRY(read_roster(mosaic));
    TRY(read_parts(mosaic));
    return show(passed_s);
}

Result<> Assembler::read_roster(const pb::Mosaic& mosaic) {
    const auto id_of = [](const Estimate& estimate) { return estimate.person.id; };
    uint64_t id = 0;
    auto next = estimates_.begin();
    for (const uint32_t step : mosaic.left()) {
        id += step;
        next = std::ranges::lower_bound(next, estimates_.end(), id, std::less<>(), id_of);
        if (next == estimates_.end() || next->person.id != id) return failure("somebody leaves who is not there");
        (next++)->person.id = 0;
    }
    if (id > 0) std::erase_if(estimates_, [](const Estimate& estimate) { return estimate.person.id == 0; });
    if (!mosaic.has_came()) return {};

    const std::ptrdiff_t old_count = std::ssize(estimates_);
    const std::vector<Person> newcomers = TRY(Decoder().read(mosaic.came(), most_people - estimates_.size()));
    for (const Person& person : newcomers) estimates_.push_back({person, number_});
    std::ranges::inplace_merge(estimates_, estimates_.begin() + old_count, {}, id_of);
    if (std::ranges::adjacent_find(estimates_, {}, id_of) != estimates_.end()) return failure("somebody comes twice");
    return {};
}

Result<> Assembler::read_parts(const pb::Mosaic& mosaic) {
    if (std::cmp_greater(mosaic.tiles_size(), estimates_.size()) ||
        std::cmp_greater(mosaic.slices_size(), slice_count)) {
        return failure("it has too many parts");
    }
    size_t room = estimates_.size();
    std::map<uint32_t, Decoder> before = std::exchange(tiles_, {});
    for (const pb::Mosaic::Part& tile : mosaic.tiles()) {
        const auto [decoder, is_new] = tiles_.try_emplace(tile.id(), std::move(before[tile.id()]));
        if (!is_new) return failure("a tile is there twice");
        const std::vector<Person> people = TRY(decoder->second.read(tile.crowd(), room));
        room -= people.size();
        TRY(take_news(people, true));
    }
    for (const pb::Mosaic::Part& slice : mosaic.slices()) {
        if (slice.id() >= slice_count) return failure("there is no slice {}", slice.id());
        const std::vector<Person> people = TRY(slices_[slice.id()].read(slice.crowd(), estimates_.size()));
        const auto belongs = [&slice](const Person& person) { return person.id % slice_count == slice.id(); };
        if (!std::ranges::all_of(people, belongs)) return failure("somebody is in the wrong slice");
        TRY(take_news(people, false));
    }
    return {};
}

Result<> Assembler::take_news(std::span<const Person> people, bool exact) {
    auto next = estimates_.begin();
    for (const Person& person : people) {
        next = std::ranges::lower_bound(next, estimates_.end(), person.id, {},
                                        [](const Estimate& estimate) { return estimate.person.id; });
        if (next == estimates_.end() || next->person.id != person.id) {
            return failure("person {} is in a part, but not in the world", person.id);
        }
        if (exact || next->exact_at != number_) correct(*next, person, exact);
    }
    return {};
}

void Assembler::correct(Estimate& estimate, const Person& person, bool exact) const {
    const Person guess = std::exchange(estimate.person, person);
    const bool was_followed = exact && estimate.exact_at + 1 >= number_;
    if (exact) estimate.exact_at = number_;
    if (was_followed) return;
    estimate.offset_m += guess.position - person.position;
    estimate.turn_rad = std::remainder(estimate.turn_rad + guess.heading_rad - person.heading_rad, 2 * pi);
    estimate.stride_m += static_cast<float>(guess.walked_m - person.walked_m);
    if (glm::length(estimate.offset_m) > widest_eased_m) estimate = {person, estimate.exact_at};
}

void Assembler::walk_on(float passed_s) {
    for (Estimate& estimate : estimates_) {
        Person& person = estimate.person;
        const float step_m = person.speed_mps * std::min(passed_s, longest_guess_s);
        person.position += vec3(std::cos(person.heading_rad), std::sin(person.heading_rad), 0) * step_m;
        person.walked_m += step_m;
    }
}

std::vector<Person> Assembler::show(float passed_s) {
    const float kept = std::exp(-passed_s / easing_s);
    const auto fade = [kept](float& error) { error = std::abs(error) < 1e-3F ? 0 : error * kept; };
    std::vector<Person> people;
    people.reserve(estimates_.size());
    for (Estimate& estimate : estimates_) {
        for (int axis = 0; axis < 3; ++axis) fade(estimate.offset_m[axis]);
        fade(estimate.turn_rad);
        fade(estimate.stride_m);
        Person& person = people.emplace_back(estimate.person);
        person.position += estimate.offset_m;
        person.heading_rad += estimate.turn_rad;
        person.walked_m = std::max(person.walked_m + estimate.stride_m, 0.0);
    }
    return people;
}

}  // namespace footfall::wire
