#pragma once

#include "shared/content/craft/builder.hpp"

// Each stands on z = 0 over the origin, and faces +X.
namespace footfall::content::vehicles {

// One that drives has its lamps on by night.
enum class State : uint8_t { parked, driving };

void car(Builder& builder, vec3 colour, State state);
void van(Builder& builder, vec3 colour, State state);

inline constexpr float train_length_m = 54;
// Its floor is at z = 0, and its wheels reach 0.9 m below. It is 2.8 m wide.
void train(Builder& builder);

// Clockwise round a rectangle, slowing for the corners. All with one circuit take the same time for a lap.
Motion circuit(const Box2& centre_line, float start_share);

}  // namespace footfall::content::vehicles
