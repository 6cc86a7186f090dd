#pragma once

#include <string>

#include "tests/support/support.hpp"

namespace footfall::import {

// Hips, spine, chest, neck and head, then the left collar, arm, forearm, hand, thigh, shin, foot and toes. In each,
// {0} stands for "Left" or "Right", {1} for "L" or "R", and {2} for the joint's number.
using JointNames = std::array<const char*, 13>;

inline constexpr JointNames mixamo_names{
    "mixamorig:Hips",        "mixamorig:Spine",   "mixamorig:Spine1",     "mixamorig:Neck",    "mixamorig:Head",
    "mixamorig:{0}Shoulder", "mixamorig:{0}Arm",  "mixamorig:{0}ForeArm", "mixamorig:{0}Hand", "mixamorig:{0}UpLeg",
    "mixamorig:{0}Leg",      "mixamorig:{0}Foot", "mixamorig:{0}ToeBase"};

// A skinned humanoid of blocks, 1.8 m tall, with Y up and facing +Z. It holds a "staff", and its material is "cloth".
struct Mannequin {
    JointNames names = mixamo_names;
    float arms_raised_degrees = 90;
    float leg_m = 0.84F;
    bool odd_axes = false;                               // Each bone has axes of its own.
    bool left_in_step = false;                           // Its nodes are not as its skin was bound.
    std::string placement = R"("translation":[0,0,0])";  // The keys of its root node.
    std::vector<std::string> clips;                      // Each walks if its name has no "dle" in it, and else stands.

    [[nodiscard]] fs::path write(const test::TempFolder& folder, const std::string& name = "mannequin.glb") const;
};

// Motion capture in inches, which starts with one frame of T pose. The walk sets off at an angle and curves.
fs::path write_capture(const test::TempFolder& folder, const std::string& name, bool walks, float seconds);

// How far the head is bowed to the left and right as it walks, which no built-in walk does.
inline constexpr float head_wag_degrees = 15;

}  // namespace footfall::import
