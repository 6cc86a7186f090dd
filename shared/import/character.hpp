#pragma once

#include "shared/import/import.hpp"

namespace footfall::import {

// Fills Model::character, and makes the model what that promises. Every mesh must have joints, and node 0 must be
// the only root. Of the clips, only an idle and a walk remain.
Result<> make_character(Imported& imported, bool up_is_certain);

}  // namespace footfall::import
