#include "server/host/serve.hpp"

#include "server/app/commands.hpp"
#include "server/app/live_source.hpp"
#include "shared/core/interrupt.hpp"
#include "shared/net/client.hpp"

namespace footfall::app {

Result<> serve(const ServeArguments& arguments) {
    catch_interrupts();
    const std::string token = TRY(net::find_token(arguments.token_file));
    const scenario::Loaded loaded = TRY(scenario::load(arguments.scenario));
    const std::unique_ptr<host::Source> source = TRY(make_live_source(loaded, arguments.threads));
    const auto announce = [](const std::string& address) {
        fmt::print("listening on {}\n", address);
        std::fflush(stdout);
    };
    return host::serve(*source, {.listen = arguments.listen,
                                 .token = token,
                                 .paused = arguments.paused,
                                 .speed = arguments.speed,
                                 .on_listening = announce,
                                 .should_stop = interrupted});
}

}  // namespace footfall::app
