// What each particle and post effect costs, in full-screen passes.

#include "shared/core/random.hpp"
#include "tests/bench/render/bench.hpp"
#include "viewer/gl/driver.hpp"

namespace footfall::bench {
namespace {

struct Case {
    const char* name;
    std::string_view pass;
    std::function<void(scene::Look&, render::Shot&, scene::Lens&)> set_up;
};

void add_fountain(scene::Look& look, const render::Shot& shot) {
    scene::Emitter jet = scene::typical_emitter(scene::Emitter::Kind::water);
    jet.position = shot.pose.position + 6.0 * shot.pose.ahead() - dvec3(0, 0, 1);
    look.emitters.push_back(jet);
}

std::vector<Case> cases() {
    using render::Shot;
    using scene::Lens;
    using scene::Look;
    const auto as_it_is = [](Look&, Shot&, Lens&) {};
    return {
        {"Tone mapping alone", "tone", [](Look& look, Shot&, Lens&) { look.effects.bloom.enabled = false; }},
        {"Tone mapping that adds bloom or flare", "tone", as_it_is},
        {"Bloom", "bloom", as_it_is},
        {"Flare, with the sun in view", "flare",
         [](Look& look, Shot& shot, Lens&) {
             shot.pose = scene::look_at(shot.pose.position, vec3(shot.pose.position) + scene::daylight(look, 0).to_sun);
         }},
        {"FXAA of 2 steps", "fxaa", [](Look& look, Shot&, Lens&) { look.effects.fxaa.steps = 2; }},
        {"FXAA of 5 steps", "fxaa", [](Look& look, Shot&, Lens&) { look.effects.fxaa.steps = 5; }},
        {"The same with noise", "fxaa",
         [](Look& look, Shot& shot, Lens&) {
             look.effects.fxaa.steps = 5;
             shot.sensor.noise = 1;
         }},
        {"Distortion", "lens", [](Look&, Shot&, Lens& lens) { lens.distortion = {-0.2, 0.05}; }},
        {"Motion blur of walkers", "motion blur", [](Look&, Shot& shot, Lens&) { shot.sensor.exposure_s = 0.01F; }},
        {"Motion blur of a pan too, with its tone mapping", "motion blur",
         [](Look&, Shot& shot, Lens&) {
             shot.sensor.exposure_s = 0.01F;
             shot.pose.spin_rad_per_s = {0, 0, 0.3F};
         }},
        {"The plaza's own emitters", "particles", as_it_is},
        {"With a jet 6 m away", "particles", [](Look& look, Shot& shot, Lens&) { add_fountain(look, shot); }},
        {"With the heaviest rain", "particles", [](Look& look, Shot&, Lens&) { look.weather.rain = 1; }},
        {"With the heaviest snow", "particles", [](Look& look, Shot&, Lens&) { look.weather.snow = 1; }},
        {"With the most dust", "particles", [](Look& look, Shot&, Lens&) { look.weather.dust = 1; }},
    };
}

// The median over the frames after the first, which compiles shaders.
Result<double> pass_ms(render::Renderer& renderer, const Case& each, render::Shot shot, scene::Lens lens, int frames) {
    scene::Look look = renderer.world().look;
    each.set_up(look, shot, lens);
    shot.look = &look;
    const auto film = TRY(renderer.load_film(lens));
    std::vector<double> costs_ms;
    for (int frame = 0; frame <= frames; ++frame, shot.time_s += 0.04) {
        TRY(renderer.draw(shot, *film));
        glFinish();
        const render::FrameCost& passes = renderer.statistics().end_frame();
        const auto found = std::ranges::find(passes, each.pass, &render::PassCost::name);
        if (frame > 0 && found != passes.end()) costs_ms.push_back(gl::draws_in_software() ? found->cpu_ms : found->ms);
    }
    return costs_ms.empty() ? 0 : median(costs_ms);
}

}  // namespace

Result<> measure_effects(const Options& options) {
    const auto world = TRY(load_world("plaza", "medium", options));
    const scene::Camera& camera = world->cameras[TRY(scene::find_camera(world->cameras, "eye"))];
    std::vector<vec2> spots;
    Random random(1, 0, "spots");
    while (spots.size() < 100) spots.push_back({random.uniform(-15, 15), random.uniform(-10, 10)});
    const std::vector<scene::Actor> actors = scene::cast_actors(crowd_at(spots, 1), built_in_cast(), 1);

    render::Renderer renderer(world);
    renderer.statistics().switch_on(true);
    const double unit = unit_ms();
    for (const Case& each : cases()) {
        const scene::Lens lens{.size = image_px, .fov_deg = camera.lens.fov_deg};
        const double ms = TRY(pass_ms(renderer, each, {camera.pose_at(0), actors, 1}, lens, options.frames));
        report(each.name, "", fmt::format("{:.1f}", ms / unit),
               fmt::format("{:.1f} ms; a pass takes {:.1f}", ms, unit));
    }
    return {};
}

}  // namespace footfall::bench
