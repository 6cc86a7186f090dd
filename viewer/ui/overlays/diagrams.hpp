#pragma once

#include "shared/tracks/counters.hpp"
#include "viewer/capture/truth/viewpoint.hpp"
#include "viewer/scene/octree.hpp"
#include "viewer/ui/overlays/sketch.hpp"
#include "viewer/ui/overlays/survey.hpp"

// What each overlay puts into the world.
namespace footfall::ui::overlay {

// What the simulation keeps clear of walls, and about half of what it keeps between two people.
inline constexpr float body_radius_m = 0.14F;
// The length of an arrow for a force of 1, which is the wish to walk at full speed.
inline constexpr float force_unit_m = 0.5F;

struct Keyed {
    const char* name;
    vec4 colour;
};
// In the order of Forces::each.
inline constexpr std::array<Keyed, force_kinds> force_keys{{{"Seek", {0.35F, 0.88F, 0.45F, 1}},
                                                            {"Path", {0.30F, 0.68F, 1.0F, 1}},
                                                            {"Separation", {1.0F, 0.33F, 0.33F, 1}},
                                                            {"Evade", {1.0F, 0.66F, 0.18F, 1}},
                                                            {"Wander", {0.95F, 0.50F, 0.90F, 1}},
                                                            {"Spread", {0.30F, 0.90F, 0.88F, 1}},
                                                            {"Walls", {0.68F, 0.55F, 1.0F, 1}},
                                                            {"Other", {0.92F, 0.90F, 0.40F, 1}},
                                                            {"Sum", {1, 1, 1, 1}}}};

vec4 colour_of_group(uint32_t id);
vec4 colour_of_cube(float side_m);

// Those in the picture and within reach, or the nearest of them.
struct InView {
    std::vector<const tracks::Person*> chosen;
    size_t all = 0;
};
// `thinned` also keeps some who are far, always the same ones, so that the whole crowd has a share.
InView people_in_view(const tracks::Frame& frame, const capture::Viewpoint& view, float reach_m, size_t most,
                      bool thinned = false);
// Null if they are not there.
const tracks::Person* find_person(const tracks::Frame& frame, uint32_t id);
// The spot on the floor that a camera is about, and never far from a low one.
vec3 focus_of(const scene::CameraPose& pose, const Box3& floor);

// A line with arrowheads, over steps and ramps.
void sketch_route(const Route& route, vec4 colour, const FloorMap& map, Sketch& sketch);
// All that is within each route's road radius, for Ground::roads.
Field<vec4> lay_roads(std::span<const std::pair<Route, vec4>> routes, const Box2& part);
void sketch_body(const tracks::Person& person, Sketch& sketch);
void sketch_forces(const Forces& forces, vec3 position, Sketch& sketch);
// The nearest, if there are many.
void sketch_walls(const FloorMap& map, vec2 focus, Sketch& sketch);
// Returns where its label belongs.
vec3 sketch_counter(const tracks::Counter& counter, vec4 colour, const FloorMap& map, Sketch& sketch);
// Its outline at `length_m`, and that of what it would see of a bare floor.
void sketch_frustum(const scene::Lens& lens, const scene::CameraPose& pose, float length_m, const Box3& floor,
                    vec4 colour, Sketch& sketch);
// Returns the sides of those that it drew, in rising order. Cubes that look small, or dwarf the world, are left out.
std::vector<float> sketch_octree(const scene::Octree& octree, const capture::Viewpoint& view, Sketch& sketch);

}  // namespace footfall::ui::overlay
