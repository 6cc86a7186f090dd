#include <chrono>

#include "server/app/commands.hpp"
#include "server/app/run_writer.hpp"
#include "server/world/stage.hpp"
#include "shared/assets/importing.hpp"
#include "shared/core/interrupt.hpp"
#include "shared/core/progress.hpp"
#include "shared/tracks/seeds.hpp"

namespace footfall::app {
namespace {

Result<std::unique_ptr<world::Simulation>> set_up(const scenario::Loaded& loaded, int threads, bool with_warnings) {
    TRY(assets::find_character_files(loaded));
    world::Stage stage = TRY(world::build_stage(loaded, world::Audience::none));
    const std::vector<std::string> warnings = stage.warnings;
    auto simulation = TRY(world::Simulation::create(loaded, std::move(stage), threads));
    if (with_warnings) warn(warnings);
    return simulation;
}

void warn_of_oddities(const world::Simulation& simulation) {
    const crowd::Crowd& crowd = simulation.crowd();
    if (crowd.tally().spawned == 0) {
        warn({simulation.scenario().groups().empty()
                  ? "nobody appeared: the scenario has no `groups`"
                  : "nobody appeared: check each group's `count`, `start` and `from`"});
    }
    for (const uint32_t group : crowd.groups_waiting_for_room()) {
        warn({fmt::format("people of '{}' were still waiting for room where they start; make `from` larger",
                          simulation.group_names()[group])});
    }
}

Result<report::Outcome> run(world::Simulation& simulation, const SimulateArguments& arguments, const fs::path& folder) {
    constexpr double default_duration_s = 3600;
    const pb::Scenario& scenario = simulation.scenario();
    const double duration_s =
        arguments.duration_s.value_or(scenario.has_duration() ? scenario.duration() : default_duration_s);
    RunWriter writer = TRY(RunWriter::create(folder, simulation, arguments.fps));
    Progress progress(fmt::format("seed {}", scenario.vary().has_seed() ? scenario.vary().seed() : scenario.seed()));
    std::chrono::duration<double> stepping{};
    TRY(writer.observe());
    while (simulation.time_s() < duration_s - 1e-9 && !simulation.is_finished() && !interrupted()) {
        const auto before = std::chrono::steady_clock::now();
        simulation.step();
        stepping += std::chrono::steady_clock::now() - before;
        TRY(writer.observe());
        warn(simulation.take_warnings());
        progress.show(simulation.time_s() / duration_s,
                      fmt::format("{:.0f} s, {} people", simulation.time_s(), simulation.crowd().tally().present));
    }
    warn_of_oddities(simulation);
    return writer.finish(stepping.count(), interrupted());
}

Result<> run_seeds(const SimulateArguments& arguments) {
    const tracks::SeedRange seeds = TRY(tracks::parse_seeds(arguments.seeds));
    scenario::Arguments seeded = arguments.scenario;
    std::vector<report::Outcome> outcomes;
    for (uint64_t number = 0; number <= seeds.last - seeds.first && !interrupted(); ++number) {
        seeded.seed = seeds.first + number;
        const scenario::Loaded loaded = TRY(scenario::load(seeded));
        const auto simulation = TRY(set_up(loaded, arguments.threads, number == 0));
        if (number == 0) TRY(tracks::prepare_out_folder(arguments.out, arguments.force));
        const fs::path folder = tracks::seed_folder(arguments.out, seeds.first + number);
        TRY(tracks::prepare_out_folder(folder, false));
        report::Outcome outcome = TRY(run(*simulation, arguments, folder));
        if (!outcome.interrupted) outcomes.push_back(std::move(outcome));
    }
    if (outcomes.empty()) return {};
    TRY(report::write_remaining(arguments.out, outcomes));
    TRY(report::write_runs(arguments.out, outcomes));
    fmt::print("{}", report::describe(outcomes));
    return {};
}

}  // namespace

Result<> simulate(const SimulateArguments& arguments) {
    if (arguments.seeds.empty()) {
        const scenario::Loaded loaded = TRY(scenario::load(arguments.scenario));
        // An earlier result is given up only once the new run is sure to start.
        const auto simulation = TRY(set_up(loaded, arguments.threads, true));
        catch_interrupts();
        TRY(tracks::prepare_out_folder(arguments.out, arguments.force));
        fmt::print("{}", report::describe(TRY(run(*simulation, arguments, arguments.out))));
    } else {
        catch_interrupts();
        TRY(run_seeds(arguments));
    }
    if (interrupted()) return failure("interrupted; {} holds what was simulated until then", arguments.out);
    fmt::print("results are in {}\n", arguments.out);
    return {};
}

}  // namespace footfall::app
