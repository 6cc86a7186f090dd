#pragma once

#include <vector>

#include "viewer/scene/look.hpp"

namespace footfall::ui {

// How much is put into the window's picture.
struct Effort {
    scene::Quality quality{};
    float scale = 1;

    bool operator==(const Effort&) const = default;
};

// Lowers the effort when frames take too long, and raises it again once the next step up has fitted for a while.
class Governor {
public:
    // Starts again from the top if these are not the limits that it has.
    void follow(const scene::Adapt& adapt, Effort most);
    // With the work that went into a frame that was drawn at effort(), without any waiting for the display.
    void observe(double frame_s);

    [[nodiscard]] Effort effort() const { return ladder_[rung_]; }
    [[nodiscard]] Effort most() const { return ladder_.front(); }

private:
    [[nodiscard]] double cost_at(size_t rung) const;
    void judge(double frame_s, double span_s);
    void move_to(size_t rung);

    scene::Adapt adapt_{.enabled = false};
    std::vector<Effort> ladder_{{}};  // The most first.
    size_t rung_ = 0;
    bool settling_ = true;
    std::vector<double> frames_s_;
    double room_for_s_ = 0;
    double patience_s_ = 0;
    double since_rise_s_ = 0;
};

}  // namespace footfall::ui
