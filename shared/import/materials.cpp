#include <span>

#include <assimp/GltfMaterial.h>

#include "shared/import/source.hpp"
#include "shared/import/textures.hpp"
#include "shared/model/colour.hpp"

namespace footfall::import {
namespace {

using model::AlphaMode;
using model::Material;
using model::none;
using model::Texture;

std::optional<std::string> texture_name(const aiMaterial& material, aiTextureType type) {
    aiString name;
    if (material.GetTexture(type, 0, &name) != AI_SUCCESS || name.length == 0) return std::nullopt;
    return name.C_Str();
}

Result<Texture> unpack(const aiTexture& embedded) {
    // A height of 0 marks an image file, of `mWidth` bytes.
    if (embedded.mHeight == 0) return decode_image({reinterpret_cast<const char*>(embedded.pcData), embedded.mWidth});
    Texture texture{embedded.mWidth, embedded.mHeight};
    for (const aiTexel& texel : std::span(embedded.pcData, size_t{embedded.mWidth} * embedded.mHeight)) {
        texture.rgba.insert(texture.rgba.end(), {texel.r, texel.g, texel.b, texel.a});
    }
    return texture;
}

// Reads each image once, and warns once of each that it cannot.
class Textures {
public:
    Textures(const Source& source, Imported& imported) : source_(source), imported_(imported) {}

    // Null if the material has no such texture, or it cannot be had.
    const Texture* image(const aiMaterial& material, aiTextureType type) {
        const std::optional<std::string> name = texture_name(material, type);
        if (!name || !source_.request.with_textures) return nullptr;
        const auto [entry, is_new] = images_.try_emplace(*name);
        if (is_new) {
            entry->second = read(*name);
            if (!entry->second) {
                imported_.warnings.push_back(
                    fmt::format("texture '{}' is left out: {}", *name, entry->second.error().message));
            }
        }
        return entry->second ? &*entry->second : nullptr;
    }

    // Its index in the model.
    int32_t use(const aiMaterial& material, aiTextureType type) {
        const Texture* texture = image(material, type);
        if (texture == nullptr) return none;
        const auto [entry, is_new] = used_.try_emplace(texture, imported_.model.textures.size());
        if (is_new) imported_.model.textures.push_back(*texture);
        return entry->second;
    }

private:
    [[nodiscard]] Result<Texture> read(const std::string& name) const {
        if (const aiTexture* embedded = source_.scene.GetEmbeddedTexture(name.c_str())) return unpack(*embedded);
        const std::optional<fs::path> path = find_texture(source_.request.file, name);
        if (!path) return bad_input("it is missing; put it beside the model");
        return decode_image(TRY(read_bytes(*path)));
    }

    const Source& source_;
    Imported& imported_;
    std::map<std::string, Result<Texture>> images_;
    std::map<const Texture*, int32_t> used_;
};

vec4 mean_of(const Texture& texture) {
    glm::dvec4 sum(0);
    for (size_t i = 0; i < texture.rgba.size(); ++i) sum[static_cast<int>(i % 4)] += texture.rgba[i];
    return sum / (255.0 * texture.width * texture.height);
}

float number(const aiMaterial& in, const char* key, unsigned type, unsigned index, float otherwise) {
    float value = 0;
    return in.Get(key, type, index, value) == AI_SUCCESS && std::isfinite(value) ? value : otherwise;
}

vec4 colour(const aiMaterial& in, const char* key, unsigned type, unsigned index, vec4 otherwise) {
    aiColor4D value;
    if (in.Get(key, type, index, value) != AI_SUCCESS) return otherwise;
    return std::isfinite(value.r + value.g + value.b + value.a) ? vec4(value.r, value.g, value.b, value.a) : otherwise;
}

void read_gltf(const aiMaterial& in, Textures& textures, Material& material) {
    material.base_colour = colour(in, AI_MATKEY_COLOR_DIFFUSE, vec4(1));
    material.roughness = number(in, AI_MATKEY_ROUGHNESS_FACTOR, material.roughness);
    material.metallic = number(in, AI_MATKEY_METALLIC_FACTOR, 0);
    // A material has one roughness and one metalness, so their map is averaged. Assimp files it as unknown.
    if (const Texture* map = textures.image(in, aiTextureType_UNKNOWN)) {
        const vec4 mean = mean_of(*map);
        material.roughness *= mean.g;
        material.metallic *= mean.b;
    }
    // glTF's default is fully rough metal, which says only that nobody chose.
    if (material.metallic == 1 && material.roughness == 1) material.metallic = 0;
    aiString mode;
    in.Get(AI_MATKEY_GLTF_ALPHAMODE, mode);
    if (mode == aiString("BLEND")) material.alpha_mode = AlphaMode::blend;
    if (mode == aiString("MASK")) {
        material.alpha_mode = AlphaMode::mask;
        material.base_colour.a *= 0.5F / std::max(number(in, AI_MATKEY_GLTF_ALPHACUTOFF, 0.5F), 0.01F);
    }
}

// The older formats give colours as a screen shows them, and a texture takes the place of the colour.
void read_phong(const aiMaterial& in, Textures& textures, Material& material) {
    const vec4 plain(0.7F);
    vec3 diffuse = colour(in, AI_MATKEY_COLOR_DIFFUSE, plain);
    const Texture* image = textures.image(in, aiTextureType_DIFFUSE);
    if (texture_name(in, aiTextureType_DIFFUSE) && diffuse == vec3(0)) diffuse = plain;
    material.base_colour = vec4(image != nullptr ? vec3(1) : model::to_linear(diffuse), 1);
    material.emission = model::to_linear(material.emission);
    const float shininess = std::max(number(in, AI_MATKEY_SHININESS, 0), 0.0F);
    const bool shiny = glm::length(vec3(colour(in, AI_MATKEY_COLOR_SPECULAR, vec4(0)))) > 0.1F;
    // The roughness whose highlight is as wide as Blinn-Phong's (Walter et al. 2007).
    if (shiny) material.roughness = std::clamp(std::pow(2 / (shininess + 2), 0.25F), 0.3F, 0.9F);
    // Exporters disagree on which way opacity runs, so what would be invisible is taken to be solid.
    const float opacity = number(in, AI_MATKEY_OPACITY, 1);
    if (opacity > 0.01F && opacity < 0.99F) {
        material.base_colour.a = opacity;
        material.alpha_mode = AlphaMode::blend;
    } else if (const float alpha = image != nullptr ? mean_of(*image).a : 1; alpha > 0.01F && alpha < 0.99F) {
        material.alpha_mode = AlphaMode::mask;
    }
}

}  // namespace

void add_materials(const Source& source, Imported& imported) {
    Textures textures(source, imported);
    for (const aiMaterial* in : std::span(source.scene.mMaterials, source.scene.mNumMaterials)) {
        Material material{.name = in->GetName().C_Str()};
        material.colour_texture = textures.use(*in, aiTextureType_DIFFUSE);
        material.normal_texture = textures.use(*in, aiTextureType_NORMALS);
        // With a map, the factor alone would make the whole surface glow.
        if (!texture_name(*in, aiTextureType_EMISSIVE))
            material.emission = colour(*in, AI_MATKEY_COLOR_EMISSIVE, vec4(0));
        int two_sided = 0;
        in->Get(AI_MATKEY_TWOSIDED, two_sided);
        // The simplest formats cannot say, and their triangles often face either way.
        material.double_sided = two_sided != 0 || source.format == Format::other;
        (source.format == Format::gltf ? read_gltf : read_phong)(*in, textures, material);
        imported.model.materials.push_back(std::move(material));
    }
}

}  // namespace footfall::import
