#include "viewer/ui/pages/key_notes.hpp"

#include <algorithm>
#include <initializer_list>

namespace footfall::ui {
namespace {

struct Entry {
    std::string_view name;
    KeyNote note;
};

constexpr const char* automatic = "auto";

const std::initializer_list<Entry> notes{
    {"Scenario.seed", {"The same seed gives the same crowd"}},
    {"Scenario.duration", {"How long simulate and capture run. The window runs on", 1, 3600, automatic}},
    {"Scenario.tick", {"One step of the simulation. The model is calibrated at 0.05 s"}},
    {"Scenario.reroute", {"When people learn that a door or an obstacle has changed"}},
    {"World.scale", {"Metres per unit of the model", 0.001, 10}},
    {"World.up", {"The model's axis that points up", 0, 0, automatic}},
    {"World.floor", {"The storey that people walk on, from 0 at the bottom", 0, 20, automatic, "Storey"}},
    {"World.resolution", {"Metres per pixel of the plan", 0.005, 0.5}},
    {"World.min_wall", {"Thinner strokes of the plan, such as text, are no walls", 0, 1, nullptr, "Thinnest wall"}},
    {"World.wall_height", {"Of the walls round the floor", 0.05, 10}},
    {"World.cell", {"Of the grid that routes are found on", 0.05, 0.5, nullptr, "Grid"}},
    {"World.size", {"The town's side"}},

    {"Prop.model", {"A built-in prop, or one of your files"}},
    {"Prop.at", {"East and north, in metres", 0, 0, nullptr, "Position"}},
    {"Prop.turn", {"Anticlockwise, seen from above", -180, 180}},
    {"Prop.scale", {"A factor on the model's size", 0.05, 5}},
    {"Wall.height", {"That of the floor's walls unless given", 0.25, 10}},
    {"Obstacle.height", {"", 0.25, 10}},
    {"Obstacle.at", {"", 0, 0, nullptr, "Shape"}},
    {"Door.open", {"While it is closed, people find another way"}},
    {"Counter.margin", {"How far beyond the line one must get to be counted", 0, 3}},

    {"Group.count", {"How many come in all. With a rate, 0 lets them come for ever", 0, 5000, "endless", "People"}},
    {"Group.start", {"When the first come, in simulated time", 0, 600}},
    {"Group.on_arrival", {"They leave the world, stay there, walk to and fro, or stroll about"}},
    {"Group.arrivals", {"At even intervals, or at random"}},
    {"Group.max_present", {"While this many are there, no more come", 1, 5000, "no limit", "Most at once"}},
    {"Group.party", {"People who keep together"}},
    {"Group.delay", {"They stand this long first: 5, or {min: 2, max: 10}", 0, 0, "0"}},
    {"Group.looks", {"Of the built-in people. Each takes a name, a list of names, or names with weights"}},
    {"Via.roam", {"They stroll about the place while they wait"}},
    {"Via.queue", {"They line up, and the wait is each one's time at the front"}},
    {"Steering.seek", {"The pull along the route", 0, 4}},
    {"Steering.path_follow", {"Back to the route, for those further from it than the road radius", 0, 4}},
    {"Steering.separation", {"Away from those close by", 0, 4}},
    {"Steering.evade", {"An early sidestep for whoever would pass too close", 0, 4}},
    {"Steering.wander", {"A slow drift from side to side", 0, 4}},
    {"Steering.road_radius", {"How far they may stray from the route", 0, 12}},
    {"Steering.spread", {"To a lane of one's own in a wide passage. At 0, all take the shortest line"}},

    {"Camera.at", {"East, north and up, in metres", 0, 0, nullptr, "Position"}},
    {"Camera.look_at", {"The point in the middle of its picture"}},
    {"Camera.fov", {"From the left edge to the right", 10, 150, nullptr, "Field of view"}},
    {"Camera.size", {"Of its films, in pixels. 1280 by 720 unless given"}},
    {"Camera.distortion", {"OpenCV's [k1, k2, p1, p2, k3], or a fisheye's [k1, k2, k3, k4]", 0, 0, "none"}},
    {"Camera.roll", {"Clockwise, seen from behind", -180, 180}},
    {"Camera.K", {"OpenCV's camera matrix, or [fx, fy, cx, cy]", 0, 0, nullptr, "Matrix"}},
    {"Camera.sensor", {"The flaws of a real camera"}},
    {"Camera.follow", {"Its points are then offsets from a person or a moving part"}},
    {"Sensor.noise", {"1 is a common surveillance camera"}},
    {"Sensor.exposure_time", {"Blurs what moves", 0, 0.1, automatic}},

    {"Light.at", {"East, north and up, in metres", 0, 0, nullptr, "Position"}},
    {"Light.look_at", {"Makes it a spot that shines at this point"}},
    {"Light.intensity", {"", 0, 50000}},
    {"Light.range", {"Where it no longer shows", 0.5, 100}},
    {"Light.cone", {"Of a spot, from edge to edge"}},
    {"Light.softness", {"The share of the cone that fades"}},
    {"Light.at_night", {"It shines only while the lamps are lit"}},
    {"Light.flicker", {"The share of the light that comes and goes"}},
    {"Light.ride", {"A moving part of the scene or of a prop that carries it", 0, 0, "nothing"}},
    {"ParticleEmitter.at", {"East, north and up, in metres", 0, 0, nullptr, "Position"}},
    {"ParticleEmitter.rate", {"", 0, 5000, automatic}},
    {"ParticleEmitter.speed", {"", 0, 20, automatic}},
    {"ParticleEmitter.spread", {"From the direction", 0, 0, automatic}},
    {"ParticleEmitter.size", {"Across a new particle", 0.01, 2}},
    {"ParticleEmitter.start", {"In simulated time", 0, 600, "always"}},
    {"ParticleEmitter.stop", {"In simulated time", 0, 600, "never"}},
    {"Sound.at", {"Without a position it is music, which is heard everywhere", 0, 0, nullptr, "Position"}},
    {"Sound.ride", {"A prop or a moving part that carries it", 0, 0, "nothing"}},
    {"Sound.radius", {"Within which it has its full volume", 0.1, 100}},
    {"Sound.start", {"In simulated time", 0, 600}},
    {"Sound.stop", {"In simulated time", 0, 600, "never"}},

    {"Environment.time", {"When the simulation starts", 0, 0, nullptr, "Time of day"}},
    {"Environment.fog", {"0.01 is mist, and at 0.05 little shows beyond 60 m", 0, 0.15}},
    {"Environment.time_speed", {"Seconds of the day per simulated second", 0, 3600}},
    {"Environment.north", {"Anticlockwise from +Y", -180, 180}},
    {"Environment.latitude", {"Sets the sun's path, with the day"}},
    {"Environment.day", {"Of the year"}},
    {"Environment.cloud", {"The share of the sky. Overcast in rain or snow unless given", 0, 0, automatic}},
    {"Environment.dust", {"Kicked up by feet"}},
    {"Environment.wetness", {"Of the ground. It follows the rain unless given", 0, 0, automatic}},
    {"Environment.snow_cover", {"It follows the snow unless given", 0, 0, automatic}},
    {"Environment.wind", {"Moves clouds, rain and smoke", 0, 20}},
    {"Environment.wind_from", {"90 is east", 0, 360}},
    {"Environment.lamps", {"Lit from dusk to dawn unless given", 0, 0, automatic}},
    {"Environment.indoor_light", {"Under a roof that has no lights of its own"}},
    {"Environment.sky", {"Your own pictures in place of the sky"}},
    {"Environment.ambience", {"How loud the viewer's own sounds are"}},
    {"Sky.panorama", {"Equirectangular, with north in the middle"}},
    {"Sky.cube", {"Six pictures: east, west, up, down, north, south"}},
    {"Sky.turn", {"Anticlockwise, seen from above", -180, 180}},
    {"Sky.brightness", {"", 0, 10}},
    {"Sky.dome", {"A half sphere that the camera moves within"}},

    {"Render.quality", {"The preset that every 'auto' follows"}},
    {"Render.exposure", {"Brighter or darker", -4, 4}},
    {"Render.auto_exposure", {"A camera under a roof adapts to the light there"}},
    {"Render.normal_maps", {"The fine relief of surfaces", 0, 0, automatic}},
    {"Render.sky_occlusion", {"Less of the sky's light reaches sheltered spots", 0, 0, automatic}},
    {"Render.shadows", {"Of the sun and of the nearest lamps"}},
    {"Render.tone", {"How light becomes the picture's colours"}},
    {"Render.glass", {"Windows and other things that are seen through"}},
    {"Effects.motion_blur", {"Smears what moves during the exposure"}},
    {"Render.lights", {"Lamps and spots"}},
    {"Render.ambient_occlusion", {"Shade in corners and under things", 0, 0, nullptr, "Occlusion"}},
    {"Render.shafts", {"Beams of light in haze"}},
    {"Render.mirrors", {"Reflections in mirrors, water and wet ground"}},
    {"Lights.brightness", {"A factor on every light", 0, 10}},
    {"Lights.bake", {"Fixed lights shine far, and bounce"}},
    {"Shadows.filter", {"How their edges are softened", 0, 0, automatic}},
    {"Shadows.lights", {"How many lamps cast shadows", 0, 0, automatic}},
    {"Shafts.density", {"Of the haze. It follows the fog unless given", 0, 0.1, automatic}},
    {"Effects.bloom", {"A glow round what is bright"}},
    {"Effects.flare", {"The sun's ghosts in the lens"}},
    {"Effects.fxaa", {"Smooths jagged edges", 0, 0, nullptr, "FXAA"}},
    {"Effects.supersampling", {"Its square is the samples per pixel"}},
    {"Effects.particles", {"Rain, snow, water, smoke, sparks and dust"}},
    {"Bloom.threshold", {"1 is a white wall by day", 0, 10}},
    {"MotionBlur.exposure_time", {"Of cameras whose sensor gives none", 0, 0.1}},
    {"Visibility.culling", {"Leaves out what cannot be seen"}},
    {"Visibility.simplify", {"Coarser meshes for what is small in the picture"}},
    {"Visibility.inspect", {"A debug view, in every viewer and film"}},
    {"Visibility.frozen_frustum", {"A camera's name. All others draw only what it would", 0, 0, "none"}},
    {"Visibility.statistics", {"A capture prints what each pass costs"}},
    {"Visibility.scale", {"The most of the window's resolution that is drawn"}},
    {"Visibility.adapt", {"The window draws more coarsely when frames take too long"}},
    {"Simplify.impostors_below", {"People who are less tall than this are flat pictures", 0, 0, automatic}},
    {"Simplify.hide_below", {"Smaller parts of the scenery are left out", 0, 0, automatic}},
    {"Adapt.fps", {"What it aims for", 1, 120, nullptr, "Frame rate"}},
    {"Adapt.quality", {"It may lower the preset too"}},
};

}  // namespace

KeyNote note_on(const std::string& message, const std::string& field) {
    const Entry* found = std::ranges::find(notes, message + "." + field, &Entry::name);
    return found != notes.end() ? found->note : KeyNote();
}

}  // namespace footfall::ui
