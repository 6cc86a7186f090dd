#include "shared/cli/command_line.hpp"
#include "viewer/app/commands.hpp"

namespace footfall::app {
namespace {

struct CaptureArguments {
    Source source;
    capture::Options options;
    std::string out;
    std::optional<std::string> size;
    std::string labels = "mot";
};

void add_source_options(CLI::App& command, Source& source) {
    CLI::Option* scenario = cli::add_scenario_options(command, source.scenario);
    CLI::Option* connect = command.add_option("--connect", source.address, "Uses a running server and its scenario")
                               ->type_name("HOST:PORT")
                               ->excludes(scenario, "--seed", "--set");
    command.add_option("--token-file", source.token_file, "Holds that server's token; or set FOOTFALL_TOKEN")
        ->type_name("FILE")
        ->needs(connect);
}

CLI::App* add_capture_command(CLI::App& app, CaptureArguments& arguments) {
    capture::Options& options = arguments.options;
    CLI::App* command = app.add_subcommand("capture", "Films a scenario with its ground truth, without a display");
    command->footer("Example:\n  footfall-viewer capture plaza --out out/plaza --camera cctv --start 20 --frames 250");
    add_source_options(*command, arguments.source);
    command->add_option("--out", arguments.out, "The folder to write into")->type_name("DIR")->required();
    command->add_flag("--force", options.force, "Replaces a result in that folder");
    command->add_option("--start", options.start_s, "The time of the first frame, in seconds")
        ->type_name("S")
        ->check(cli::between(0, 1e9));
    command->add_option("--frames", options.frames, "Default: up to the scenario's duration, or 10 seconds' worth")
        ->type_name("N")
        ->check(cli::between(1, 1e9));
    command->add_option("--fps", options.fps, "Frames a second. Default: 25")
        ->type_name("N")
        ->check(cli::between(0.01, 1000));
    command->add_option("--size", arguments.size, "Replaces each camera's size, and keeps its fov")->type_name("WxH");
    command->add_option("--camera", options.cameras, "May be repeated. Default: every camera")
        ->type_name("NAME")
        ->allow_extra_args(false);
    command->add_option("--labels", arguments.labels, "Any of mot,instances,depth; or none. Default: mot")
        ->type_name("LIST");
    return command;
}

Result<> capture_with(CaptureArguments arguments) {
    arguments.options.out = arguments.out;
    arguments.options.labels = TRY(capture::parse_labels(arguments.labels));
    if (arguments.size) arguments.options.size = TRY(capture::parse_size(*arguments.size));
    return run_capture(arguments.source, arguments.options);
}

// Options before `capture` would go to the window, and do nothing.
Result<> refuse_window_options(const CLI::App& app) {
    for (const CLI::Option* option : app.get_options()) {
        if (option->count() == 0) continue;
        return bad_input("footfall-viewer: {} stands before 'capture'; write 'capture' first", option->get_name());
    }
    return {};
}

int run(int argc, char** argv) {
    CLI::App app("Shows a Footfall crowd in a window, or films it.", "footfall-viewer");
    app.footer("Examples:\n  footfall-viewer plaza --camera cctv\n  footfall-viewer --connect 127.0.0.1:7420");
    Source source;
    WindowOptions window;
    add_source_options(app, source);
    app.add_option("--camera", window.camera, "Starts by looking through this camera")->type_name("NAME");
    app.add_flag("--kiosk", window.kiosk, "Full screen, without panels or cursor; waits for the server");
    CaptureArguments capture;
    const CLI::App* capture_command = add_capture_command(app, capture);
    if (const std::optional<int> status = cli::parse(app, argc, argv)) return *status;

    std::optional<int> server_status;
    const int status = cli::run([&]() -> Result<> {
        if (capture_command->parsed()) TRY(refuse_window_options(app));
        Result<> result = capture_command->parsed() ? capture_with(capture) : run_window(source, window);
        if (result || !result.error().message.empty()) return result;
        // The private server has already said what is wrong.
        server_status = result.error().exit_status();
        return {};
    });
    return server_status.value_or(status);
}

}  // namespace
}  // namespace footfall::app

int main(int argc, char** argv) {
    return footfall::app::run(argc, argv);
}
