#include <span>

#include <assimp/GltfMaterial.h>

#include "shared/core/text.hpp"
#include "shared/import/source.hpp"
#include "shared/import/textures.hpp"
#include "shared/model/colour.hpp"

namespace footfall::import {
namespace {

using model::AlphaMode;
using model::Material;
using model::none;
using model::Texture;

// Exporters file one kind of texture under several types. The first that a material has counts.
using Types = std::initializer_list<aiTextureType>;
constexpr Types colour_types{aiTextureType_DIFFUSE, aiTextureType_BASE_COLOR};
constexpr Types normal_types{aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA};
constexpr Types emission_types{aiTextureType_EMISSIVE, aiTextureType_EMISSION_COLOR};

std::optional<std::string> texture_name(const aiMaterial& material, Types types) {
    for (const aiTextureType type : types) {
        aiString name;
        if (material.GetTexture(type, 0, &name) == AI_SUCCESS && name.length > 0) return name.C_Str();
    }
    return std::nullopt;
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

// Reads each image once, and warns once of each that it cannot. A null texture is one that cannot be had.
class Textures {
public:
    Textures(const Source& source, Imported& imported) : source_(source), imported_(imported) {}

    const Texture* image(const aiMaterial& material, Types types) {
        const std::optional<std::string> name = texture_name(material, types);
        if (!name || !source_.request.with_textures) return nullptr;
        const auto [entry, is_new] = named_.try_emplace(*name);
        if (is_new) {
            entry->second = read(*name);
            if (!entry->second) {
                imported_.warnings.push_back(
                    fmt::format("texture '{}' is left out: {}", *name, entry->second.error().message));
            }
        }
        return entry->second ? &*entry->second : nullptr;
    }

    // The user's own choice, which must be there.
    Result<const Texture*> chosen(const fs::path& file) {
        if (file.empty() || !source_.request.with_textures) return nullptr;
        if (!chosen_.contains(file)) {
            const std::string bytes = TRY(read_bytes(file));
            chosen_[file] = TRY(located(file.string(), decode_image(bytes)));
        }
        return &chosen_[file];
    }

    const Texture* with_channel(const Texture* base, int channel, const Texture* map) {
        if (map == nullptr) return base;
        const auto [entry, is_new] = merged_.try_emplace({base, channel, map});
        if (is_new) entry->second = merged(base, channel, *map);
        return &entry->second;
    }

    // Its index in the model.
    int32_t use(const Texture* texture) {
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
    std::map<std::string, Result<Texture>> named_;
    std::map<fs::path, Texture> chosen_;
    std::map<std::tuple<const Texture*, int, const Texture*>, Texture> merged_;
    std::map<const Texture*, int32_t> used_;
};

float number(const aiMaterial& in, const char* key, unsigned type, unsigned index, float otherwise) {
    float value = 0;
    return in.Get(key, type, index, value) == AI_SUCCESS && std::isfinite(value) ? value : otherwise;
}

vec4 colour(const aiMaterial& in, const char* key, unsigned type, unsigned index, vec4 otherwise) {
    aiColor4D value;
    if (in.Get(key, type, index, value) != AI_SUCCESS) return otherwise;
    return std::isfinite(value.r + value.g + value.b + value.a) ? vec4(value.r, value.g, value.b, value.a) : otherwise;
}

// A material on its way into the model.
struct Draft {
    Material material;
    const Texture* colour = nullptr;
    const Texture* normal = nullptr;
    const Texture* roughness = nullptr;
    const Texture* emission = nullptr;
};

void read_gltf_transparency(const aiMaterial& in, Textures& textures, Material& material) {
    aiString mode;
    in.Get(AI_MATKEY_GLTF_ALPHAMODE, mode);
    if (mode == aiString("BLEND")) material.alpha_mode = AlphaMode::blend;
    if (mode == aiString("MASK")) {
        material.alpha_mode = AlphaMode::mask;
        material.base_colour.a *= 0.5F / std::max(number(in, AI_MATKEY_GLTF_ALPHACUTOFF, 0.5F), 0.01F);
    }
    // Glass that refracts is drawn as glass that is thin.
    const Texture* map = textures.image(in, {aiTextureType_TRANSMISSION});
    const float transmission = number(in, AI_MATKEY_TRANSMISSION_FACTOR, 0) * (map != nullptr ? mean_of(*map).r : 1);
    if (transmission > 0.05F) {
        material.alpha_mode = AlphaMode::blend;
        material.base_colour.a *= 1 - 0.85F * std::min(transmission, 1.0F);
    }
}

void read_gltf(const aiMaterial& in, Textures& textures, Draft& draft) {
    Material& material = draft.material;
    material.base_colour = colour(in, AI_MATKEY_COLOR_DIFFUSE, vec4(1));
    if (const float gloss = number(in, AI_MATKEY_GLOSSINESS_FACTOR, -1); gloss >= 0) {
        material.roughness = texture_name(in, {aiTextureType_SPECULAR}) ? 1 - gloss / 2 : 1 - gloss;
    } else {
        material.roughness = number(in, AI_MATKEY_ROUGHNESS_FACTOR, material.roughness);
        material.metallic = number(in, AI_MATKEY_METALLIC_FACTOR, 0);
        draft.roughness = textures.image(in, {aiTextureType_METALNESS});
    }
    // glTF's default is fully rough metal, which says only that nobody chose.
    if (draft.roughness == nullptr && material.metallic == 1 && material.roughness == 1) material.metallic = 0;
    read_gltf_transparency(in, textures, material);
}

void read_phong_gloss(const aiMaterial& in, Format format, Textures& textures, Draft& draft) {
    Material& material = draft.material;
    const float shininess = std::max(number(in, AI_MATKEY_SHININESS, 0), 0.0F);
    const vec3 specular = colour(in, AI_MATKEY_COLOR_SPECULAR, vec4(0));
    // The roughness whose highlight is as wide as Blinn-Phong's (Walter et al. 2007).
    if (glm::length(specular) > 0.1F) material.roughness = std::clamp(std::pow(2 / (shininess + 2), 0.25F), 0.3F, 0.9F);
    // Only FBX has a roughness that Assimp makes up, unless it comes with a metalness.
    material.metallic = number(in, AI_MATKEY_METALLIC_FACTOR, 0);
    if (format != Format::fbx || number(in, AI_MATKEY_METALLIC_FACTOR, -1) >= 0) {
        material.roughness = number(in, AI_MATKEY_ROUGHNESS_FACTOR, material.roughness);
    }
    const Texture* rough = textures.image(in, {aiTextureType_DIFFUSE_ROUGHNESS});
    const Texture* metal = textures.image(in, {aiTextureType_METALNESS});
    draft.roughness = textures.with_channel(textures.with_channel(nullptr, 1, rough), 2, metal);
    if (rough != nullptr) material.roughness = 1;
    if (metal != nullptr) material.metallic = 1;

    // OBJ's third and fifth ways of lighting trace reflections, in the specular colour.
    const float lighting = number(in, "$mat.illum", 0, 0, 0);
    const vec3 mirrored = lighting == 3 || lighting == 5 ? specular
                                                         : number(in, AI_MATKEY_REFLECTIVITY, 0) *
                                                               vec3(colour(in, AI_MATKEY_COLOR_REFLECTIVE, vec4(0)));
    if (std::min({mirrored.r, mirrored.g, mirrored.b}) >= 0.75F && shininess >= 80 && draft.colour == nullptr) {
        material = {material.name, vec4(glm::min(mirrored, 1.0F), 1), material.emission, 0.02F, 1};
    }
}

void read_phong_transparency(const aiMaterial& in, Textures& textures, Draft& draft) {
    const Texture* cut_out = textures.image(in, {aiTextureType_OPACITY});
    if (cut_out != draft.colour) draft.colour = textures.with_channel(draft.colour, 3, cut_out);
    // Exporters disagree on which way opacity runs, so what would be invisible is taken to be solid.
    const auto partial = [](float opacity) { return opacity > 0.01F && opacity < 0.99F; };
    if (const float opacity = number(in, AI_MATKEY_OPACITY, 1); partial(opacity)) {
        draft.material.base_colour.a = opacity;
        draft.material.alpha_mode = AlphaMode::blend;
    } else if (draft.colour != nullptr && partial(mean_of(*draft.colour).a)) {
        draft.material.alpha_mode = is_translucent(*draft.colour) ? AlphaMode::blend : AlphaMode::mask;
    }
}

// The older formats give colours as a screen shows them, and a texture takes the place of the colour.
void read_phong(const aiMaterial& in, Format format, Textures& textures, Draft& draft) {
    const vec4 plain(0.7F);
    vec3 diffuse = colour(in, AI_MATKEY_BASE_COLOR, colour(in, AI_MATKEY_COLOR_DIFFUSE, plain));
    if (texture_name(in, colour_types) && diffuse == vec3(0)) diffuse = plain;
    Material& material = draft.material;
    material.base_colour = vec4(draft.colour != nullptr ? vec3(1) : model::to_linear(diffuse), 1);
    material.emission = draft.emission != nullptr ? vec3(1) : model::to_linear(material.emission);
    read_phong_gloss(in, format, textures, draft);
    read_phong_transparency(in, textures, draft);
}

// A bump map is often a normal map in all but name. A true one is grey, and is left out.
const Texture* normal_map(const aiMaterial& in, Textures& textures) {
    if (texture_name(in, normal_types)) return textures.image(in, normal_types);
    const Texture* bump = textures.image(in, {aiTextureType_HEIGHT});
    return bump != nullptr && mean_of(*bump).b > mean_of(*bump).r + 0.25F ? bump : nullptr;
}

// By its numbers, or by a name that ends in "mirror", as "Mirror.001" does and "mirror frame" does not.
void recognise_mirror(Draft& draft) {
    Material& material = draft.material;
    const std::string name = lower_case(material.name);
    if (name.substr(0, name.find_last_not_of("0123456789._- ") + 1).ends_with("mirror") && material.metallic < 0.9F) {
        draft = {{material.name, {0.9F, 0.9F, 0.9F, 1}, vec3(0), 0.02F, 1}};
    }
    const vec4 map = draft.roughness != nullptr ? mean_of(*draft.roughness) : vec4(1);
    material.reflects = material.metallic * map.b >= 0.9F && material.roughness * map.g <= 0.1F;
}

Result<Material> read_material(const Source& source, unsigned index, Textures& textures) {
    const aiMaterial& in = *source.scene.mMaterials[index];
    Draft draft{{.name = material_name(source.scene, index)}};
    Images own;
    for (const Images& images : source.request.images) {
        if (!name_fits(images.material, draft.material.name)) continue;
        if (images.colour) own.colour = images.colour;
        if (images.normal) own.normal = images.normal;
    }
    draft.colour = own.colour ? TRY(textures.chosen(*own.colour)) : textures.image(in, colour_types);
    draft.normal = own.normal ? TRY(textures.chosen(*own.normal)) : normal_map(in, textures);
    draft.emission = textures.image(in, emission_types);
    // Without its map, the factor alone would make the whole surface glow.
    if (draft.emission != nullptr || !texture_name(in, emission_types)) {
        draft.material.emission = colour(in, AI_MATKEY_COLOR_EMISSIVE, vec4(0));
    }
    if (source.format == Format::gltf) {
        read_gltf(in, textures, draft);
    } else {
        read_phong(in, source.format, textures, draft);
    }
    if (source.request.purpose == Purpose::scenery) recognise_mirror(draft);
    Material& material = draft.material;
    // The simplest formats cannot say, and their triangles often face either way.
    int two_sided = 0;
    in.Get(AI_MATKEY_TWOSIDED, two_sided);
    material.double_sided = two_sided != 0 || source.format == Format::other;
    material.roughness = std::clamp(material.roughness, 0.0F, 1.0F);
    material.metallic = std::clamp(material.metallic, 0.0F, 1.0F);
    material.colour_texture = textures.use(draft.colour);
    material.normal_texture = textures.use(draft.normal);
    material.roughness_texture = textures.use(draft.roughness);
    material.emission_texture = textures.use(draft.emission);
    return material;
}

}  // namespace

Result<> add_materials(const Source& source, Imported& imported) {
    Textures textures(source, imported);
    std::vector<Material>& materials = imported.model.materials;
    std::map<int32_t, int32_t> renumbered;
    for (model::Mesh& mesh : imported.model.meshes) {
        const auto [entry, is_new] = renumbered.try_emplace(mesh.material, materials.size());
        if (is_new) materials.push_back(TRY(read_material(source, mesh.material, textures)));
        mesh.material = entry->second;
    }
    return {};
}

}  // namespace footfall::import
