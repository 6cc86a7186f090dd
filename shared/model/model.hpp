#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_precision.hpp>
#include <glm/mat4x4.hpp>

#include "shared/core/geometry.hpp"
#include "shared/core/physique.hpp"

namespace footfall::model {

inline constexpr int32_t none = -1;

// RGBA, 8 bits each, top row first. Texture coordinate (0, 0) is the top left corner, and textures repeat.
struct Texture {
    uint32_t width = 0;
    uint32_t height = 0;
    std::vector<uint8_t> rgba;
};

enum class AlphaMode : uint8_t { opaque, mask, blend };

// Colours are linear. A surface's colour is base_colour times colour_texture times the vertex's colour.
struct Material {
    std::string name;
    vec4 base_colour{1};
    vec3 emission{0};
    float roughness = 0.8F;
    float metallic = 0;
    int32_t colour_texture = none;             // sRGB.
    int32_t normal_texture = none;             // Tangent space, green towards the top of the image.
    AlphaMode alpha_mode = AlphaMode::opaque;  // `mask` drops what has an alpha under 0.5.
    bool double_sided = false;
};

// Triangles, anticlockwise from the front. Each optional column is empty, or has one entry per position.
struct Mesh {
    std::string name;
    int32_t material = 0;
    std::vector<vec3> positions;
    std::vector<vec3> normals;
    std::vector<vec2> uvs;             // Optional.
    std::vector<glm::u8vec4> colours;  // Optional, sRGB.
    std::vector<uint8_t> tints;  // Optional: 0, or n to multiply the colour by the person's pick from palette n - 1.
    std::vector<glm::u16vec4> joints;  // Optional: indices into Model::joints.
    std::vector<vec4> weights;         // With `joints`; they sum to 1.
    std::vector<uint32_t> indices;
    std::vector<std::vector<uint32_t>> coarser_indices;  // Levels of detail over the same vertices, finest first.
};

struct Transform {
    vec3 translation{0};
    glm::quat rotation{1, 0, 0, 0};
    vec3 scale{1};
};

// Parents come before their children. A mesh with joints ignores the transform of the node that holds it.
struct Node {
    std::string name;
    int32_t parent = none;
    Transform rest;
    std::vector<uint32_t> meshes;
};

// A skinned vertex goes through inverse_bind, then through its node's transform to model space.
struct Joint {
    uint32_t node = 0;
    glm::mat4 inverse_bind{1};
};

// Evenly spaced samples of one node's transform, from the clip's start to its end.
struct Track {
    uint32_t node = 0;
    std::vector<Transform> samples;
};

struct Clip {
    std::string name;
    float duration_s = 0;
    std::vector<Track> tracks;
};

inline constexpr size_t most_palettes = 8;

// A clip that is made for one speed, as modelled.
struct Pace {
    uint32_t clip = 0;
    float speed_mps = 0;
};

// A clip that moves only some nodes, and is laid over standing or walking.
struct Gesture {
    uint32_t clip = 0;
    float fastest_mps = 0;  // Above this speed it is given up.
};

// What makes a model a person. They stand on z = 0 over the origin, face +X, and have joints in every mesh.
// Their clips loop, on the spot.
struct Character {
    float height_m = 0;  // As modelled. Each person is scaled from this to their own height.
    std::optional<Sex> sex;
    int32_t idle_clip = none;  // Without one they stand in the rest pose.
    int32_t walk_clip = none;
    float stride_m = 0;                       // Ground covered in one loop of the walk clip, as modelled.
    std::vector<std::vector<vec3>> palettes;  // Linear colours. Each person picks one from each palette.

    // In order of speed, and in step with each other. If there are any, they replace the walk clip. All go through
    // loops_per_m * distance + loops_per_s * time loops, so strides lengthen with speed and the phase never jumps.
    std::vector<Pace> paces;
    float loops_per_m = 0;
    float loops_per_s = 0;
    std::vector<Gesture> gestures;
    // The heights of the people whom it suits.
    float shortest_m = 0;
    std::optional<float> tallest_m;
};

// Anything that can be drawn, built in or imported. Metres, Z up.
struct Model {
    std::vector<Texture> textures;
    std::vector<Material> materials;
    std::vector<Mesh> meshes;
    std::vector<Node> nodes;
    std::vector<Joint> joints;
    std::vector<Clip> clips;
    std::optional<Character> character;
};

}  // namespace footfall::model
