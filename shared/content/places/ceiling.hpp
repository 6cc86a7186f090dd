#pragma once

#include "shared/content/craft/builder.hpp"
#include "shared/content/craft/fill.hpp"

namespace footfall::content {

// Panels at height `z` that light the floor evenly. They stand in rows, and move aside to reach narrow passages.
void light_ceiling(Builder& builder, const Rings& floor, float z);

}  // namespace footfall::content
