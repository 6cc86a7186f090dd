#include "shared/core/interrupt.hpp"
#include "viewer/app/commands.hpp"
#include "viewer/app/private_server.hpp"
#include "viewer/capture/capture.hpp"
#include "viewer/gl/headless.hpp"

namespace footfall::app {

Result<> run_capture(const Source& source, capture::Options options) {
    catch_interrupts();
    const std::string token = TRY(net::find_token(source.token_file));
    options.lock_step = !source.address;
    std::unique_ptr<PrivateServer> server;
    if (options.lock_step) server = TRY(PrivateServer::start(source.scenario, true));
    std::optional<std::string> address = source.address;
    while (!address) {
        if (interrupted()) return failure("interrupted");
        address = TRY(server->address(std::chrono::milliseconds(100)));
    }
    const auto client = TRY(net::Client::connect({.address = *address, .token = token, .stream = net::Stream::exact}));
    const auto context = TRY(gl::HeadlessContext::open());
    return capture::film(*client, options);
}

}  // namespace footfall::app
