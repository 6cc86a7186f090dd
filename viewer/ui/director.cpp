#include "viewer/ui/director.hpp"

#include "proto/wire.pb.h"

namespace footfall::ui {
namespace {

// To the centimetre, because messages and lists show it.
void set_point(pb::Place& place, vec3 ground, dvec3 origin) {
    const dvec3 point = glm::round((origin + dvec3(ground)) * 100.0) / 100.0;
    place.mutable_point()->set_x(point.x);
    place.mutable_point()->set_y(point.y);
}

}  // namespace

void Director::set_paused(bool paused) const {
    pb::Command command;
    command.set_paused(paused);
    send_(command);
}

void Director::remove_group(const std::string& name) const {
    pb::Command command;
    command.mutable_change()->set_remove_group(name);
    send_(command);
}

void Director::seek(double time_s) const {
    pb::Command command;
    command.set_seek(time_s);
    send_(command);
}

void Director::set(const std::string& key, const std::string& yaml) const {
    pb::Command command;
    pb::Setting& setting = *command.mutable_change()->mutable_set()->add_settings();
    setting.set_name(key);
    setting.set_value(yaml);
    send_(command);
}

void Director::begin_group() {
    cancel();
    adding_ = true;
}

void Director::begin_target(const std::string& group) {
    cancel();
    targeted_group_ = group;
}

void Director::cancel() {
    adding_ = false;
    start_.reset();
    targeted_group_.reset();
}

void Director::click(vec3 ground, dvec3 origin, std::span<const scene::Group> groups) {
    pb::Command command;
    if (targeted_group_) {
        pb::SetTarget& change = *command.mutable_change()->mutable_set_target();
        change.set_group(*targeted_group_);
        set_point(*change.mutable_to(), ground, origin);
    } else if (start_) {
        pb::Group& group = *command.mutable_change()->mutable_add_group();
        group.set_name(unused_name(groups));
        group.set_count(static_cast<uint32_t>(new_group.count));
        group.set_on_arrival(static_cast<pb::Group::OnArrival>(new_group.on_arrival));
        set_point(*group.mutable_from(), *start_, origin);
        set_point(*group.mutable_to(), ground, origin);
    } else {
        if (adding_) start_ = ground;
        return;
    }
    send_(command);
    cancel();
}

std::string Director::unused_name(std::span<const scene::Group> groups) {
    for (;;) {
        std::string name = fmt::format("group-{}", ++last_number_);
        if (std::ranges::count(groups, name, &scene::Group::name) == 0) return name;
    }
}

std::string Director::hint() const {
    if (targeted_group_) return fmt::format("Click the ground where {} should go. Esc cancels.", *targeted_group_);
    if (start_) return "Now click where they should go. Esc cancels.";
    return adding_ ? "Click the ground where the new group starts. Esc cancels." : "";
}

}  // namespace footfall::ui
