#pragma once

#include "viewer/ui/pages/keys.hpp"

namespace footfall::pb {
class Group;
class Via;
}  // namespace footfall::pb

// A group's keys take many forms. These make sliders of the common ones, and leave the others to be typed.
namespace footfall::ui {

Key count_key(const pb::Group& group, const std::string& path);
Key rate_key(const pb::Group& group, const std::string& path);
Key speed_key(const pb::Group& group, const std::string& path);
Key wait_key(const pb::Via& via, const std::string& path);

}  // namespace footfall::ui
