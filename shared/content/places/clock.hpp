#pragma once

#include "shared/content/craft/builder.hpp"

namespace footfall::content {

// A dial of radius 1 about the origin that looks towards -Y. It shows `hour` at time 0, and runs.
Builder::Part clock_face(Builder& builder, float hour);

}  // namespace footfall::content
