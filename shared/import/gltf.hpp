#pragma once

#include <string>

#include "shared/core/files.hpp"

namespace footfall::import {

// The name by which a mended file asks for the buffer that it has gained.
inline constexpr const char* gltf_supplement = "footfall-supplement.bin";

// Rewrites a glTF 2 or GLB file to say the same in the ways that Assimp 5.2 reads rightly, and returns that buffer.
// What is malformed is left as it is, for Assimp to name the fault. `folder` holds the file's other buffers.
Result<std::string> mend_gltf(std::string& bytes, const fs::path& folder);

}  // namespace footfall::import
