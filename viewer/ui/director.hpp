#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "viewer/scene/replica.hpp"

namespace footfall::ui {

// Turns the user's choices and clicks on the ground into commands. Nothing changes until the server has applied them.
class Director {
public:
    enum class OnArrival : uint8_t { leave, stay, walk_back, wander };

    struct NewGroup {
        int count = 20;
        OnArrival on_arrival = OnArrival::stay;
    };

    explicit Director(std::function<void(const pb::Command&)> send) : send_(std::move(send)) {}

    void set_paused(bool paused) const;
    void seek(double time_s) const;
    void remove_group(const std::string& name) const;
    // As `--set KEY=YAML` would.
    void set(const std::string& key, const std::string& yaml) const;

    // These wait for clicks: two for a new group, one for a target.
    void begin_group();
    void begin_target(const std::string& group);
    void cancel();
    // `ground` is relative to `origin`.
    void click(vec3 ground, dvec3 origin, std::span<const scene::Group> groups);

    [[nodiscard]] bool is_adding() const { return adding_; }
    [[nodiscard]] const std::optional<std::string>& targeted_group() const { return targeted_group_; }
    [[nodiscard]] const std::optional<vec3>& start() const { return start_; }
    // What to click next, or empty if no click is awaited.
    [[nodiscard]] std::string hint() const;

    NewGroup new_group;

private:
    std::string unused_name(std::span<const scene::Group> groups);

    std::function<void(const pb::Command&)> send_;
    bool adding_ = false;
    std::optional<vec3> start_;
    std::optional<std::string> targeted_group_;
    int last_number_ = 0;
};

}  // namespace footfall::ui
