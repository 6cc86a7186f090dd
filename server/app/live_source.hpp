#pragma once

#include <memory>

#include "server/host/source.hpp"
#include "shared/scenario/load.hpp"

namespace footfall::app {

// A running scenario with all the models that viewers need to draw it.
Result<std::unique_ptr<host::Source>> make_live_source(const scenario::Loaded& loaded, int threads);

}  // namespace footfall::app
