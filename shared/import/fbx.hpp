#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace footfall::import {

// What an FBX file says of a camera or a light, and Assimp 5.2 does not pass on.
struct FbxOptics {
    std::optional<float> fov_rad;  // Horizontal; 0 for an orthographic camera.
    std::string target;            // The node at which it is aimed, if any.
};

// By the name of their nodes. It reads binary and text files, as far as they are sound.
std::map<std::string, FbxOptics> read_fbx_optics(std::string_view bytes);

}  // namespace footfall::import
