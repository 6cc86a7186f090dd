#pragma once

#include "viewer/capture/truth/still.hpp"

namespace footfall::ui::overlay {

// The people of a film's last frame as a capture labels them, in the film's pixels. The silhouettes are of that frame.
std::vector<capture::Subject> label_people(const render::Film& film, std::vector<render::Silhouette> silhouettes);

}  // namespace footfall::ui::overlay
