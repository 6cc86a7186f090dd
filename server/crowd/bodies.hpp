#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "server/crowd/workers.hpp"
#include "shared/core/geometry.hpp"

namespace footfall::crowd {

using Column = std::vector<float>;

// Every column reaches this far beyond the last body, so that a whole SIMD vector can be read from any body on.
inline constexpr size_t most_lanes = 16;
// The stream of everybody who stands.
inline constexpr float standing_stream = -1;

inline constexpr float turning_smoothing_s = 0.25F;

// What every tick needs of each person, as columns. The rest is in their Walker.
struct Columns {
    Column x, y;
    Column heading_x, heading_y;  // The unit vector along which the next step goes.
    Column drive_mps;             // How fast they would go if nobody were in the way.
    Column speed_mps;
    Column frustration;         // From 0 to 1, rising while they are held up.
    Column dodge_x, dodge_y;    // From looking ahead.
    Column facing_x, facing_y;  // Of the body, which turns less readily than the heading.
    Column gait_mps;            // The speed, smoothed.
    Column turning_radps;       // Of the body, smoothed. It is only for show.
    Column fresh_walked_m;      // Not yet added to their Walker's.

    // Set by guidance.
    Column want_x, want_y;  // Seek, path following and wander, summed.
    Column pace_mps;
    Column remaining_m;  // Within a stream, whoever has less to go has the right of way.
    Column slack_m;      // How far they may go before guidance must look at them again.

    // Set by their journey.
    Column stream;  // The same for all who share a goal.
    Column rank;    // Between streams, the higher has the right of way.
    Column separation, evade;

    std::vector<uint32_t> walker;

    static constexpr std::array all{
        &Columns::x,          &Columns::y,           &Columns::heading_x,      &Columns::heading_y, &Columns::drive_mps,
        &Columns::speed_mps,  &Columns::frustration, &Columns::dodge_x,        &Columns::dodge_y,   &Columns::facing_x,
        &Columns::facing_y,   &Columns::gait_mps,    &Columns::fresh_walked_m, &Columns::want_x,    &Columns::want_y,
        &Columns::pace_mps,   &Columns::remaining_m, &Columns::slack_m,        &Columns::stream,    &Columns::rank,
        &Columns::separation, &Columns::evade,       &Columns::turning_radps};

    [[nodiscard]] vec2 position(size_t body) const { return {x[body], y[body]}; }
    [[nodiscard]] vec2 facing(size_t body) const { return {facing_x[body], facing_y[body]}; }
    [[nodiscard]] bool stands(size_t body) const { return stream[body] == standing_stream; }
};

// Everybody as they were when the tick began. Steering reads its neighbours here while it writes the columns.
struct Seen {
    Column x, y, velocity_x, velocity_y, remaining_m;
};

// The bodies, kept in order of row and then of x. Neighbours are thus short stretches of a few rows, and no table
// grows with the map.
class Bodies : public Columns {
public:
    static constexpr float row_height_m = 1.35F;

    explicit Bodies(const Box2& bounds);

    [[nodiscard]] size_t size() const { return size_; }
    // At the end, out of order until the next sort, with zeros in every column.
    size_t add(uint32_t owner, vec2 at);
    // It stays in the columns until the next sort.
    void remove(size_t body) { removed_.push_back(body); }
    void sort(const Workers& workers);

    [[nodiscard]] const Seen& seen() const { return seen_; }
    [[nodiscard]] int rows() const { return static_cast<int>(row_start_.size()) - 1; }
    [[nodiscard]] int row_of(float at_y) const {
        return static_cast<int>(std::clamp((at_y - bottom_) / row_height_m, 0.0F, static_cast<float>(rows() - 1)));
    }
    [[nodiscard]] size_t row_start(int row) const { return row_start_[row]; }
    // The first body of the row that was seen at or beyond this x.
    [[nodiscard]] size_t first_from(int row, float at_x) const {
        const float* xs = seen_.x.data();
        return std::lower_bound(xs + row_start_[row], xs + row_start_[row + 1], at_x) - xs;
    }

    // Visits those within reach, of the bodies that were there at the last sort.
    template <class Visit>
    void for_each_near(vec2 point, float reach_m, Visit visit) const {
        const float searched_m = reach_m + longest_step_m;
        for (int row = row_of(point.y - searched_m); row <= row_of(point.y + searched_m); ++row) {
            for (size_t body = first_from(row, point.x - searched_m);
                 body < row_start_[row + 1] && seen_.x[body] <= point.x + searched_m; ++body) {
                if (length_squared(position(body) - point) < reach_m * reach_m) visit(body);
            }
        }
    }

    template <class Archive>
    void serialize(Archive& archive) {
        for (const auto column : all) archive(this->*column);
        archive(walker, size_, row_start_, removed_, seen_);
    }

private:
    static constexpr float longest_step_m = 0.7F;

    struct Entry {
        uint32_t row;
        float x;
        uint32_t body;
    };

    void find_order();
    void reorder(const Workers& workers);
    void look_at(const Chunk& chunk);

    float bottom_;
    uint64_t size_ = 0;
    std::vector<uint32_t> row_start_;
    std::vector<uint32_t> removed_;
    Seen seen_;

    std::array<Column, 6> spare_;  // A few columns at a time, rather than a second set.
    std::vector<uint32_t> spare_walker_;
    std::vector<Entry> stayers_, movers_;
    std::vector<uint32_t> order_;
};

}  // namespace footfall::crowd
