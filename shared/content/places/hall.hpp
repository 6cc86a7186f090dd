#pragma once

#include "shared/content/craft/builder.hpp"

// The parts of a great hall of stone, iron and glass.
namespace footfall::content::hall {

inline constexpr float eaves_z = 10.5F;
inline constexpr float wall_m = 0.6F;
inline constexpr Paint masonry{Surface::ashlar, rgb(0xc6b9a0)};
inline constexpr Paint ironwork{Surface::enamel, rgb(0x3a4a48)};
inline constexpr Paint ceiling{Surface::plaster, rgb(0xd9d4c6)};

// A stretch of wall up to the eaves, with one arched window. It runs along +X from the origin, and looks towards -Y.
struct Bay {
    float width_m;
    float sill_z;      // At 0 it is a doorway, with glass above.
    float foot_z = 0;  // Where the wall begins.
};
void arched_bay(Builder& builder, const Bay& bay);

// From the floor to the eaves, over the origin.
void pillar(Builder& builder);

// A barrel vault along X over the nave, with skylights and glazed ends, and flat ceilings over the aisles beside it.
void roof(Builder& builder, vec2 half_size, float nave_half_m, int bays);

}  // namespace footfall::content::hall
