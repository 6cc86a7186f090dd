#pragma once

#include "viewer/ui/preview/puppet.hpp"
#include "viewer/ui/viewport.hpp"

namespace footfall::ui::preview {

// A small daylit world of its own, in which the scene's renderer draws one model on a round plinth. Any model is
// enlarged or shrunk to suit it.
class Turntable {
public:
    // How a model stands on it.
    struct Stance {
        float angle_rad = 0;
        float scale = 1;

        // The scale at which a model fills it.
        static float suiting(const Puppet& puppet);
        [[nodiscard]] glm::mat4 placement_of(const Puppet& puppet) const;
    };

    static constexpr float radius_m = 1.25F;

    // It takes the scene's quality.
    explicit Turntable(const scene::Look& scene_look);

    void steer(const Gestures& gestures, const Pane& pane);
    void look_from(const Eye& eye) { eye_ = eye; }
    static Eye first_eye();
    // `pose_version` changes with the puppet's pose, and `looks` picks a built-in person's colours.
    Result<> draw(const Puppet* puppet, const Stance& stance, uint64_t pose_version, uint64_t looks, const Pane& pane);

    [[nodiscard]] const Viewport& viewport() const { return viewport_; }
    [[nodiscard]] const Eye& eye() const { return eye_; }

private:
    void aim(const Pane& pane);

    Eye eye_;
    std::optional<std::pair<Eye, ivec2>> aimed_;
    Viewport viewport_;
    std::tuple<uint64_t, uint64_t, float, float> drawn_{};
    uint64_t version_ = 0;
};

}  // namespace footfall::ui::preview
