#pragma once

#include "shared/net/client.hpp"
#include "viewer/capture/options.hpp"
#include "viewer/capture/video/live_video.hpp"

// Both need a current OpenGL context.
namespace footfall::capture {

// Films the client's server into options.out. After a failure or Ctrl-C the frames so far are valid files, and there
// is no manifest.
Result<> film(net::Client& client, const Options& options);

// Sends live video of a running server, from one camera to each destination, until Ctrl-C or options.frames. A server
// in lock-step is stepped to the start, and then set running. If there is an options.out, it gets the trajectories and
// the counts.
Result<> stream(net::Client& client, const Options& options, std::span<const Destination> destinations);

}  // namespace footfall::capture
