#include "viewer/scene/camera_path.hpp"

#include <array>
#include <vector>

#include <glm/gtc/quaternion.hpp>

namespace footfall::scene {
namespace {

constexpr size_t length_steps = 256;

// The harmonic mean of the neighbouring slopes, or rest where they disagree, keeps each coordinate monotonic
// between keys (Fritsch and Butland 1984).
dvec3 monotone_slope(dvec3 before, dvec3 after) {
    dvec3 slope(0);
    for (int axis = 0; axis < 3; ++axis) {
        const double product = before[axis] * after[axis];
        if (product > 0) slope[axis] = 2 * product / (before[axis] + after[axis]);
    }
    return slope;
}

// The slope of Catmull and Rom's spline with uneven knots. It is held to twice the slower side's, so that the camera
// rests between equal keys and makes no loop between close ones.
dvec3 catmull_rom_slope(dvec3 before, dvec3 after, double span_before, double span_after) {
    const dvec3 slope = (before * span_after + after * span_before) / (span_before + span_after);
    const double most = 2 * std::min(glm::length(before), glm::length(after));
    return glm::length(slope) > most ? glm::normalize(slope) * most : slope;
}

glm::dquat turn_by(dvec3 turn) {
    const double angle = glm::length(turn);
    return angle > 0 ? glm::angleAxis(angle, turn / angle) : glm::dquat(1, 0, 0, 0);
}

glm::dmat3 unrolled(const CameraKey& key) {
    return look_at(key.position, key.target).to_camera;
}

// What changes from one key to the next.
using Change = dvec3 (*)(const CameraKey& from, const CameraKey& to);

dvec3 move(const CameraKey& from, const CameraKey& to) {
    return to.position - from.position;
}

dvec3 move_of_target(const CameraKey& from, const CameraKey& to) {
    return to.target - from.target;
}

dvec3 roll(const CameraKey& from, const CameraKey& to) {
    return {to.roll_deg - from.roll_deg, 0, 0};
}

dvec3 turn(const CameraKey& from, const CameraKey& to) {
    return turn_between(unrolled(from), unrolled(to));
}

// The stretch from one key to the next, with no cut between. A share runs from 0 to 1 along it.
class Leg {
public:
    Leg(std::span<const CameraKey> keys, size_t first, PathStyle style) : keys_(keys), first_(first), style_(style) {}

    [[nodiscard]] PathPoint point(double share) const {
        const CameraKey& from = keys_[first_];
        const CameraKey& to = keys_[first_ + 1];
        const dvec3 position = from.position + changed(move, share);
        const double roll_deg = from.roll_deg + changed(roll, share).x;
        if (style_.monotone) {
            const dvec3 target = from.target + changed(move_of_target, share);
            return {look_at(position, target, roll_deg), glm::distance(position, target)};
        }
        glm::dquat to_world = orientation(share);
        if (from.target == to.target) to_world = aimed(to_world, from.target - position);
        to_world = levelled(to_world) * turn_by({0, 0, glm::radians(roll_deg)});
        return {{position, glm::transpose(glm::mat3_cast(to_world))},
                glm::mix(glm::distance(from.position, from.target), glm::distance(to.position, to.target), share)};
    }

    // The way travelled at evenly spaced shares.
    [[nodiscard]] std::array<double, length_steps + 1> lengths_m() const {
        std::array<double, length_steps + 1> lengths{};
        dvec3 last(0);
        for (size_t i = 1; i <= length_steps; ++i) {
            const dvec3 here = changed(move, static_cast<double>(i) / length_steps);
            lengths.at(i) = lengths.at(i - 1) + glm::distance(last, here);
            last = here;
        }
        return lengths;
    }

    [[nodiscard]] double share_after(double share_of_length) const {
        const auto lengths = lengths_m();
        const double wanted_m = share_of_length * lengths.back();
        const auto* const next = std::upper_bound(lengths.begin() + 1, lengths.end() - 1, wanted_m);
        const double within = (wanted_m - next[-1]) / std::max(*next - next[-1], 1e-12);
        return (static_cast<double>(next - lengths.begin() - 1) + within) / length_steps;
    }

private:
    // Between the knots of a key and the next. A path at even speed has centripetal knots, which make no cusps
    // (Yuksel, Schaefer and Keyser 2011).
    [[nodiscard]] double span(size_t key) const {
        const double span = style_.even_speed ? std::sqrt(glm::length(move(keys_[key], keys_[key + 1])))
                                              : keys_[key + 1].time_s - keys_[key].time_s;
        return std::max(span, 1e-9);
    }

    [[nodiscard]] bool has_leg_before(size_t key) const { return key > 0 && !keys_[key].cut; }
    [[nodiscard]] bool has_leg_after(size_t key) const { return key + 1 < keys_.size() && !keys_[key + 1].cut; }

    [[nodiscard]] dvec3 slope(Change change, size_t key) const {
        const auto mean_slope = [&](size_t from) { return change(keys_[from], keys_[from + 1]) / span(from); };
        if (!has_leg_before(key)) return mean_slope(key);
        if (!has_leg_after(key)) return mean_slope(key - 1);
        if (style_.monotone || change == roll) return monotone_slope(mean_slope(key - 1), mean_slope(key));
        return catmull_rom_slope(mean_slope(key - 1), mean_slope(key), span(key - 1), span(key));
    }

    // Since the first key, by Hermite's cubic.
    [[nodiscard]] dvec3 changed(Change change, double t) const {
        const dvec3 bend = slope(change, first_) * (1 - t) - slope(change, first_ + 1) * t;
        return change(keys_[first_], keys_[first_ + 1]) * (t * t * (3 - 2 * t)) + bend * (span(first_) * t * (1 - t));
    }

    // Next to a leg that keeps one point in the middle, it is what that takes, so that the two join smoothly.
    [[nodiscard]] dvec3 spin(size_t key) const {
        const dvec3 free = slope(turn, key);
        const dvec3 target = keys_[key].target;
        if (!(has_leg_before(key) && keys_[key - 1].target == target) &&
            !(has_leg_after(key) && keys_[key + 1].target == target)) {
            return free;
        }
        const dvec3 sight = target - keys_[key].position;
        return (sight * glm::dot(free, sight) + glm::cross(slope(move, key), sight)) / glm::dot(sight, sight);
    }

    // From the camera's axes to the world's, as a cubic Bezier curve of quaternions (Shoemake 1985).
    [[nodiscard]] glm::dquat orientation(double share) const {
        const glm::dquat from = glm::quat_cast(glm::transpose(unrolled(keys_[first_])));
        const glm::dquat to = turn_by(turn(keys_[first_], keys_[first_ + 1])) * from;
        const double third = span(first_) / 3;
        std::array points{from, turn_by(spin(first_) * third) * from, turn_by(-spin(first_ + 1) * third) * to, to};
        for (size_t count = points.size() - 1; count > 0; --count) {
            for (size_t i = 0; i < count; ++i) points.at(i) = glm::mix(points.at(i), points.at(i + 1), share);
        }
        return glm::normalize(points[0]);
    }

    static glm::dquat aimed(const glm::dquat& to_world, dvec3 sight) {
        if (glm::length(sight) < 1e-9) return to_world;
        return glm::dquat(to_world * dvec3(0, 0, 1), glm::normalize(sight)) * to_world;
    }

    // The shortest turn between two level views tilts the horizon on its way. Near the vertical there is no horizon,
    // and holding it level would whip the camera round.
    static glm::dquat levelled(const glm::dquat& to_world) {
        const glm::dmat3 axes = glm::mat3_cast(to_world);
        const double tilt = std::atan2(axes[0].z, -axes[1].z);
        return to_world * turn_by({0, 0, tilt * glm::smoothstep(0.0, 0.4, glm::length(dvec2(axes[2])))});
    }

    std::span<const CameraKey> keys_;
    size_t first_;
    PathStyle style_;
};

void time_take_evenly(std::span<CameraKey> take, PathStyle style) {
    std::vector<double> way_m{0};
    for (size_t i = 0; i + 1 < take.size(); ++i) way_m.push_back(way_m.back() + Leg(take, i, style).lengths_m().back());
    for (size_t i = 1; i + 1 < take.size(); ++i) {
        take[i].time_s = glm::mix(take.front().time_s, take.back().time_s, way_m[i] / std::max(way_m.back(), 1e-12));
    }
}

}  // namespace

PathPoint path_point(std::span<const CameraKey> keys, PathStyle style, double time_s) {
    const auto next = std::ranges::upper_bound(keys, time_s, {}, &CameraKey::time_s);
    const auto last = next == keys.begin() ? next : next - 1;
    PathPoint point{look_at(last->position, last->target, last->roll_deg), glm::distance(last->position, last->target)};
    if (next != keys.begin() && next != keys.end() && !next->cut) {
        const Leg leg(keys, last - keys.begin(), style);
        const double share = (time_s - last->time_s) / (next->time_s - last->time_s);
        point = leg.point(style.even_speed ? leg.share_after(share) : share);
    }
    point.cut_s = last->cut && last != keys.begin() ? last->time_s : -infinity;
    return point;
}

void time_evenly(std::span<CameraKey> keys, PathStyle style) {
    for (auto first = keys.begin(); first != keys.end();) {
        const auto end = std::ranges::find_if(first + 1, keys.end(), &CameraKey::cut);
        time_take_evenly({first, end}, style);
        first = end;
    }
}

}  // namespace footfall::scene
