#pragma once

#include <functional>
#include <optional>

#include <CLI/CLI.hpp>

#include "shared/core/result.hpp"

namespace footfall::cli {

// Gives the program and each of its commands `--version`, then parses. Returns the exit status if that settles it:
// 0 after help, 2 after a mistake.
std::optional<int> parse(CLI::App& app, int argc, char** argv);

// Does the work, prints its error if there is one, and returns the exit status.
int run(const std::function<Result<>()>& work);

// Accepts a number from `low` to `high`, and no NaN.
CLI::Validator between(double low, double high);

// SCENARIO, --seed and --set, into a scenario::Arguments. Returns the option for SCENARIO.
template <class Arguments>
CLI::Option* add_scenario_options(CLI::App& command, Arguments& arguments) {
    command.add_option("--seed", arguments.seed, "Replaces the scenario's seed")->check(between(0, 1.8e19));
    command.add_option("--set", arguments.sets, "Replaces a value: groups.commuters.count=500")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
    return command.add_option("SCENARIO", arguments.name, "A scenario file, or the name of a built-in one");
}

}  // namespace footfall::cli
