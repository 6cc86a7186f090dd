#pragma once

#include "shared/content/craft/builder.hpp"

namespace footfall::content {

// A level rectangle of ground, or without paint a gap in it.
struct Patch {
    Box2 area;
    std::optional<Paint> paint;
    float z = 0;
};

// Later patches take the place of earlier ones. Where levels differ, a riser joins them: so kerbs and steps are made.
void pave(Builder& builder, std::span<const Patch> patches);

}  // namespace footfall::content
