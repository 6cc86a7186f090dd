#include "viewer/scene/daylight.hpp"

#include <glm/trigonometric.hpp>

namespace footfall::scene {
namespace {

constexpr float clear_air_per_m = 0.0003F;
constexpr float fog_depth_m = 25;  // How much fog the sun shines through.

// The colours at one height of the sun, chosen by eye as a camera with automatic exposure would show them.
struct Mood {
    float elevation_deg;
    vec3 direct;
    vec3 from_above;
    vec3 zenith;
    vec3 horizon;
    vec3 glow;
};

// By night the ambient light is that of a lit town, so that the crowd can still be watched.
constexpr std::array<Mood, 6> moods{{
    {-10, {0.11F, 0.15F, 0.25F}, {0.20F, 0.20F, 0.25F}, {0.006F, 0.010F, 0.028F}, {0.030F, 0.034F, 0.055F}, {0, 0, 0}},
    {-3, {0, 0, 0}, {0.30F, 0.32F, 0.45F}, {0.025F, 0.050F, 0.15F}, {0.19F, 0.17F, 0.24F}, {0.50F, 0.17F, 0.05F}},
    {0, {0, 0, 0}, {0.44F, 0.44F, 0.56F}, {0.06F, 0.11F, 0.27F}, {0.42F, 0.33F, 0.34F}, {0.95F, 0.33F, 0.07F}},
    {5,
     {1.85F, 0.98F, 0.42F},
     {0.47F, 0.49F, 0.60F},
     {0.08F, 0.16F, 0.38F},
     {0.58F, 0.50F, 0.46F},
     {1.0F, 0.48F, 0.13F}},
    {18,
     {1.75F, 1.38F, 0.96F},
     {0.39F, 0.45F, 0.57F},
     {0.10F, 0.25F, 0.66F},
     {0.68F, 0.78F, 0.93F},
     {0.60F, 0.45F, 0.25F}},
    {45,
     {1.36F, 1.22F, 1.00F},
     {0.30F, 0.36F, 0.47F},
     {0.10F, 0.26F, 0.74F},
     {0.62F, 0.80F, 1.05F},
     {0.36F, 0.33F, 0.27F}},
}};

Mood mood_at(float elevation_deg) {
    const auto* const next = std::ranges::upper_bound(moods, elevation_deg, {}, &Mood::elevation_deg);
    if (next == moods.begin()) return moods.front();
    if (next == moods.end()) return moods.back();
    const Mood& last = *(next - 1);
    const float share = (elevation_deg - last.elevation_deg) / (next->elevation_deg - last.elevation_deg);
    const auto mixed = [&](vec3 Mood::* part) { return glm::mix(last.*part, next->*part, share); };
    return {elevation_deg,        mixed(&Mood::direct),  mixed(&Mood::from_above),
            mixed(&Mood::zenith), mixed(&Mood::horizon), mixed(&Mood::glow)};
}

vec3 direction(float hours_past_noon) {
    constexpr float latitude = glm::radians(48.0F);
    constexpr float declination = glm::radians(10.0F);
    const float turn = hours_past_noon * pi / 12;
    const float along_axis = std::sin(declination);
    const float to_meridian = std::cos(declination) * std::cos(turn);
    return {-std::cos(declination) * std::sin(turn), along_axis * std::cos(latitude) - to_meridian * std::sin(latitude),
            along_axis * std::sin(latitude) + to_meridian * std::cos(latitude)};
}

vec3 grey(vec3 colour) {
    return vec3(glm::dot(colour, vec3(0.2126F, 0.7152F, 0.0722F)));
}

}  // namespace

vec3 sun_direction(float hour) {
    return direction(hour - 13);
}

Daylight daylight(const Look& look, float indoors) {
    constexpr vec3 ground_albedo(0.24F, 0.21F, 0.17F);
    constexpr vec3 lamps_above(0.80F, 0.77F, 0.72F);
    constexpr vec3 lamps_below(0.46F, 0.42F, 0.37F);

    const vec3 to_sun = sun_direction(look.hour);
    const float elevation_deg = glm::degrees(std::asin(to_sun.z));
    const Mood mood = mood_at(elevation_deg);
    // The moon is full, so it is highest at midnight.
    const vec3 to_light = elevation_deg > -1.5F ? to_sun : direction(0.6F * std::remainder(look.hour - 1, 24.0F));

    // What fog takes from the sun comes down as ambient light.
    const float clear = std::exp(-look.fog_per_m * fog_depth_m);
    const vec3 on_ground = mood.direct * std::max(to_light.z, 0.0F);
    const vec3 from_above = glm::mix(grey(mood.from_above + 0.6F * on_ground), mood.from_above, clear);
    const vec3 from_below = ground_albedo * (mood.from_above + on_ground);
    return {.to_light = to_light,
            .direct = mood.direct * clear,
            .from_above = glm::mix(from_above, lamps_above, indoors),
            .from_below = glm::mix(from_below, lamps_below, indoors),
            .zenith = mood.zenith,
            .horizon = mood.horizon,
            .glow = mood.glow,
            .to_sun = to_sun,
            .night = 1 - glm::smoothstep(-10.0F, -2.0F, elevation_deg),
            .extinction_per_m = clear_air_per_m + look.fog_per_m,
            .haze = glm::mix(0.8F * grey(mood.horizon), mood.horizon + 0.15F * mood.glow, clear * clear),
            .lamps_lit = elevation_deg < 0 ? 1.0F : 0.0F,
            .exposure = std::exp2(look.tone.exposure_stops),
            .saturation = look.tone.saturation,
            .linear = look.tone.linear};
}

}  // namespace footfall::scene
