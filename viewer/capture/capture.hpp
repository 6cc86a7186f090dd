#pragma once

#include "shared/net/client.hpp"
#include "viewer/capture/options.hpp"

namespace footfall::capture {

// Films the client's server into options.out. It needs a current OpenGL context. After a failure or Ctrl-C the
// frames so far are valid files, and there is no manifest.
Result<> film(net::Client& client, const Options& options);

}  // namespace footfall::capture
