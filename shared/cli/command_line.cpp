#include "shared/cli/command_line.hpp"

#include "shared/core/text.hpp"
#include "shared/core/version.hpp"

namespace footfall::cli {

std::optional<int> parse(CLI::App& app, int argc, char** argv) {
    const std::string version_line = fmt::format("{} {}", app.get_name(), version());
    app.set_version_flag("--version", version_line);
    for (CLI::App* command : app.get_subcommands([](CLI::App*) { return true; })) {
        command->set_version_flag("--version", version_line);
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& finished) {
        return app.exit(finished);
    } catch (const CLI::ParseError& error) {
        std::string command = app.get_name();
        for (const CLI::App* chosen : app.get_subcommands()) command += " " + chosen->get_name();
        fmt::print(stderr, "{0}: {1}; see '{0} --help'\n", command, error.what());
        return 2;
    }
    return std::nullopt;
}

int run(const std::function<Result<>()>& work) {
    Result<> result;
    try {
        result = work();
    } catch (const std::bad_alloc&) {
        result = failure("out of memory");
    } catch (const std::exception& error) {
        result = failure("internal error: {}", error.what());
    }
    if (result) return 0;
    fmt::print(stderr, "{}\n", result.error().message);
    return result.error().exit_status();
}

CLI::Validator between(double low, double high) {
    const auto complaint = [low, high](const std::string& text) {
        const std::optional<double> number = parse_number(text);
        if (number && *number >= low && *number <= high) return std::string();
        return fmt::format("'{}' is not a number from {} to {}", text, low, high);
    };
    return {complaint, ""};
}

}  // namespace footfall::cli
