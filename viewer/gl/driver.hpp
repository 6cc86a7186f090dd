#pragma once

#include <string>
#include <vector>

#include <glad/gl.h>

#include "shared/core/result.hpp"

namespace footfall::gl {

// Loads the functions of the current context, checks its version, and starts listening to its debug log.
Result<> load_driver(GLADloadfunc find_function);

// The one message for a machine that cannot run the viewer.
tl::unexpected<Error> no_opengl(std::string_view cause);

// What the driver has complained of since the last call: errors, undefined behaviour and the like.
std::vector<std::string> take_complaints();

// An error if any OpenGL call has failed since the last call.
Result<> check_errors();

// Whether the CPU does the drawing, as with Mesa's llvmpipe.
bool draws_in_software();

}  // namespace footfall::gl
