#pragma once

#include <memory>

#include "shared/tracks/frame.hpp"
#include "viewer/ui/overlays/field.hpp"

namespace footfall::ui::overlay {

// People per square metre of floor. Each person is spread out as a Gaussian, and so is the floor that they are divided
// by, which keeps the figure true beside a wall.
class Density {
public:
    static constexpr float deviation_m = 0.7F;

    Density(const Box2& part, const FloorMap& map);

    // Going back in time starts the mean anew.
    void add(const tracks::Frame& frame);

    // Of the last frame.
    [[nodiscard]] const std::shared_ptr<const Field<float>>& now() const { return now_; }
    // Over the time since the first.
    [[nodiscard]] std::shared_ptr<const Field<float>> mean() const;
    [[nodiscard]] double mean_over_s() const { return seconds_; }

private:
    void blur(Field<float>& field) const;

    Lattice lattice_;
    std::vector<float> weights_;
    Field<float> per_floor_m2_;
    std::shared_ptr<const Field<float>> now_;
    std::vector<double> sums_;
    double seconds_ = 0;
    double time_s_ = 0;
};

}  // namespace footfall::ui::overlay
