#include "shared/import/gltf.hpp"

#include <cstring>
#include <map>
#include <set>

#include <nlohmann/json.hpp>
#include <openssl/evp.h>

#include "shared/import/textures.hpp"

namespace footfall::import {
namespace {

using Json = nlohmann::json;

enum Component : uint16_t { int8 = 5120, uint8, int16, uint16, uint32 = 5125, float32 };

constexpr size_t glb_header_bytes = 12;
constexpr size_t chunk_header_bytes = 8;
constexpr float spline_keys_per_s = 60;
constexpr int most_keys_per_spline = 600;

template <class Number>
Number number_at(std::string_view bytes, size_t offset) {
    Number number{};
    if (offset + sizeof number <= bytes.size()) std::memcpy(&number, bytes.data() + offset, sizeof number);
    return number;
}

template <class Whole>
float whole_at(std::string_view bytes, size_t offset, bool normalised) {
    const auto number = static_cast<float>(number_at<Whole>(bytes, offset));
    return normalised ? std::max(number / static_cast<float>(std::numeric_limits<Whole>::max()), -1.0F) : number;
}

float component_at(std::string_view bytes, size_t offset, int type, bool normalised) {
    switch (type) {
        case int8:
            return whole_at<int8_t>(bytes, offset, normalised);
        case uint8:
            return whole_at<uint8_t>(bytes, offset, normalised);
        case int16:
            return whole_at<int16_t>(bytes, offset, normalised);
        case uint16:
            return whole_at<uint16_t>(bytes, offset, normalised);
        case uint32:
            return whole_at<uint32_t>(bytes, offset, normalised);
        default:
            return number_at<float>(bytes, offset);
    }
}

std::string from_base64(std::string_view text) {
    std::string bytes(text.size() / 4 * 3 + 3, 0);
    const int size =
        EVP_DecodeBlock(reinterpret_cast<unsigned char*>(bytes.data()),
                        reinterpret_cast<const unsigned char*>(text.data()), static_cast<int>(text.size()));
    bytes.resize(std::max(size, 0));
    return bytes;
}

// The items of a list that may be absent.
Json& items(Json& object, const char* key) {
    static Json no_items = Json::array();
    return object.contains(key) ? object[key] : no_items;
}

// An accessor's elements, each widened to four numbers.
using Elements = std::vector<vec4>;

class Mender {
public:
    Mender(Json& root, std::string_view body, fs::path folder) : root_(root), body_(body), folder_(std::move(folder)) {}

    Result<std::string> mend() && {
        for (const Json& name : items(root_, "extensionsRequired")) {
            if (name != "EXT_meshopt_compression" && name != "KHR_meshopt_compression") continue;
            return bad_input("it needs {}; export it again without compression", name.get<std::string>());
        }
        name_nodes();
        for (Json& node : items(root_, "nodes")) give_own_optics(node);
        for (Json& mesh : items(root_, "meshes")) {
            for (Json& primitive : items(mesh, "primitives")) TRY(mend_attributes(primitive.at("attributes")));
        }
        for (Json& skin : items(root_, "skins")) give_bind_matrices(skin);
        for (Json& animation : items(root_, "animations")) TRY(mend_animation(animation));
        for (Json& material : items(root_, "materials")) apply_emissive_strength(material);
        for (Json& texture : items(root_, "textures")) give_source(texture);
        if (!supplement_.empty()) {
            root_["buffers"].push_back({{"uri", gltf_supplement}, {"byteLength", supplement_.size()}});
        }
        return std::move(supplement_);
    }

private:
    Result<std::string_view> buffer(size_t index) {
        const Json& described = root_.at("buffers").at(index);
        if (!described.contains("uri")) return body_;
        if (!buffers_.contains(index)) {
            const std::string& uri = described["uri"].get_ref<const std::string&>();
            buffers_[index] = uri.starts_with("data:") ? from_base64(std::string_view(uri).substr(uri.find(',') + 1))
                                                       : TRY(read_bytes(folder_ / percent_decoded(uri)));
        }
        return buffers_[index];
    }

    // `where` names a buffer view and an offset into it; `form` gives the type of the numbers.
    Result<Elements> read_run(const Json& where, const Json& form, size_t count, int width) {
        const Json& view = root_.at("bufferViews").at(where.at("bufferView").get<size_t>());
        const std::string_view bytes = TRY(buffer(view.at("buffer")));
        const int type = form.at("componentType");
        const size_t size = type <= uint8 ? 1 : type <= uint16 ? 2 : 4;
        const size_t stride = std::max(view.value("byteStride", size_t{0}), size * width);
        const size_t start = view.value("byteOffset", size_t{0}) + where.value("byteOffset", size_t{0});
        if (count == 0 || std::max({count, stride, start}) > bytes.size() ||
            start + stride * (count - 1) + size * width > bytes.size()) {
            return bad_input("an accessor is empty or reaches beyond its buffer; export it again");
        }
        const bool normalised = form.value("normalized", false);
        Elements elements(count, vec4(1));
        for (size_t i = 0; i < count; ++i) {
            for (int k = 0; k < width; ++k) {
                elements[i][k] = component_at(bytes, start + i * stride + k * size, type, normalised);
            }
        }
        return elements;
    }

    static int width_of(const Json& accessor) {
        const Json& type = accessor.at("type");
        return type == "SCALAR" ? 1 : type == "VEC2" ? 2 : type == "VEC3" ? 3 : 4;
    }

    Result<Elements> read(size_t index) {
        const Json& accessor = root_.at("accessors").at(index);
        const int width = width_of(accessor);
        const size_t count = accessor.at("count");
        Elements elements = accessor.contains("bufferView") ? TRY(read_run(accessor, accessor, count, width))
                                                            : Elements(count, vec4(0));
        if (!accessor.contains("sparse")) return elements;
        const Json& sparse = accessor["sparse"];
        const Elements places = TRY(read_run(sparse.at("indices"), sparse.at("indices"), sparse.at("count"), 1));
        const Elements values = TRY(read_run(sparse.at("values"), accessor, places.size(), width));
        for (size_t i = 0; i < places.size(); ++i) {
            const float place = places[i].x;
            if (place >= 0 && place < static_cast<float>(count)) elements[static_cast<size_t>(place)] = values[i];
        }
        return elements;
    }

    // Returns the index of a new accessor of floats. A width of 16 takes four elements for each matrix.
    size_t write(const Elements& elements, int width) {
        const size_t start = supplement_.size();
        for (const vec4& element : elements) {
            supplement_.append(reinterpret_cast<const char*>(&element), std::min(width, 4) * sizeof(float));
        }
        root_["accessors"].push_back({{"bufferView", root_["bufferViews"].size()},
                                      {"componentType", float32},
                                      {"count", width == 16 ? elements.size() / 4 : elements.size()},
                                      {"type", width == 1    ? "SCALAR"
                                               : width == 16 ? "MAT4"
                                                             : fmt::format("VEC{}", width)}});
        root_["bufferViews"].push_back(
            {{"buffer", root_["buffers"].size()}, {"byteOffset", start}, {"byteLength", supplement_.size() - start}});
        return root_["accessors"].size() - 1;
    }

    // Assimp ties skins, clips, lights and cameras to nodes by name.
    void name_nodes() {
        std::set<std::string> taken;
        for (Json& node : items(root_, "nodes")) {
            std::string plain = node.value("name", "");
            if (plain.empty() && node.contains("camera")) {
                plain = root_.at("cameras").at(node["camera"].get<size_t>()).value("name", "camera");
            }
            if (plain.empty()) plain = fmt::format("node {}", taken.size());
            std::string name = plain;
            for (int twin = 2; !taken.insert(name).second; ++twin) name = fmt::format("{} {}", plain, twin);
            node["name"] = name;
        }
    }

    // Assimp gives a light or a camera that several nodes share only to the last.
    void give_own_optics(Json& node) {
        const auto copy = [](Json& index, Json& list) {
            list.push_back(Json(list.at(index.get<size_t>())));
            index = list.size() - 1;
        };
        if (node.contains("camera")) copy(node["camera"], root_.at("cameras"));
        static const Json::json_pointer light("/extensions/KHR_lights_punctual/light");
        static const Json::json_pointer lights("/extensions/KHR_lights_punctual/lights");
        if (node.contains(light)) copy(node[light], root_.at(lights));
    }

    // Assimp takes all numbers for floats, and leaves a colour without alpha transparent.
    Result<> mend_attributes(Json& attributes) {
        attributes.erase("TANGENT");
        for (const auto& attribute : attributes.items()) {
            const size_t index = attribute.value();
            const Json& accessor = root_.at("accessors").at(index);
            const int width = attribute.key().starts_with("COLOR") ? 4 : width_of(accessor);
            const bool fine = accessor.at("componentType") == float32 && width == width_of(accessor);
            const bool compressed = !accessor.contains("bufferView") && !accessor.contains("sparse");
            if (fine || compressed || attribute.key().starts_with("JOINTS")) continue;
            if (!as_floats_.contains(index)) {
                const Elements elements = TRY(read(index));
                as_floats_[index] = write(elements, width);
            }
            attribute.value() = as_floats_[index];
        }
        return {};
    }

    void give_bind_matrices(Json& skin) {
        if (skin.contains("inverseBindMatrices")) return;
        Elements columns;
        for (size_t i = 0; i < 4 * skin.at("joints").size(); ++i) {
            columns.push_back(glm::mat4(1)[static_cast<int>(i % 4)]);
        }
        skin["inverseBindMatrices"] = write(columns, 16);
    }

    Result<> mend_animation(Json& animation) {
        std::set<size_t> mended;
        for (const Json& channel : items(animation, "channels")) {
            const size_t index = channel.at("sampler");
            if (channel.at("target").at("path") == "weights" || !mended.insert(index).second) continue;
            TRY(make_linear(animation.at("samplers").at(index)));
        }
        return {};
    }

    // A step becomes two keys at one time, and a spline many keys.
    Result<> make_linear(Json& sampler) {
        const std::string kind = sampler.value("interpolation", "LINEAR");
        const Json& output = root_.at("accessors").at(sampler.at("output").get<size_t>());
        const int width = width_of(output);
        if (kind == "LINEAR" && output.at("componentType") == float32) return {};
        const Elements times = TRY(read(sampler.at("input")));
        const Elements values = TRY(read(sampler.at("output")));
        const bool spline = kind == "CUBICSPLINE";
        if (values.size() != times.size() * (spline ? 3 : 1)) {
            return bad_input("an animation's times and values differ in number; export it again");
        }
        Elements new_times;
        Elements new_values;
        const auto add = [&](float time_s, vec4 value) {
            new_times.emplace_back(time_s);
            new_values.push_back(value);
        };
        for (size_t i = 0; i < times.size(); ++i) {
            if (kind == "STEP" && i > 0) add(times[i].x, values[i - 1]);
            add(times[i].x, values[spline ? 3 * i + 1 : i]);
            if (!spline || i + 1 == times.size()) continue;
            const float span_s = times[i + 1].x - times[i].x;
            for (int key = 1; key < most_keys_per_spline; ++key) {
                const float keys = std::min(std::ceil(span_s * spline_keys_per_s), float{most_keys_per_spline});
                const float t = static_cast<float>(key) / keys;
                if (!(t > 0 && t < 1)) break;
                // Each key holds the tangent before it, its value, and the tangent after it.
                const vec4 bend = values[3 * i + 2] * (1 - t) - values[3 * i + 3] * t;
                add(times[i].x + t * span_s,
                    glm::mix(values[3 * i + 1], values[3 * i + 4], t * t * (3 - 2 * t)) + bend * span_s * t * (1 - t));
            }
        }
        const size_t input = write(new_times, 1);
        sampler = {{"input", input}, {"output", write(new_values, width)}};
        return {};
    }

    static void apply_emissive_strength(Json& material) {
        static const Json::json_pointer strength("/extensions/KHR_materials_emissive_strength/emissiveStrength");
        if (!material.contains(strength)) return;
        for (Json& part : items(material, "emissiveFactor")) part = part.get<float>() * material[strength].get<float>();
    }

    // An image that only an extension names then gets its warning, like any other that cannot be decoded.
    static void give_source(Json& texture) {
        for (const Json& extension : items(texture, "extensions")) {
            if (!texture.contains("source") && extension.contains("source")) texture["source"] = extension["source"];
        }
    }

    Json& root_;
    std::string_view body_;  // A GLB file's own buffer.
    fs::path folder_;
    std::map<size_t, std::string> buffers_;
    std::map<size_t, size_t> as_floats_;
    std::string supplement_;
};

void put_length(std::string& bytes, size_t offset, size_t length) {
    const auto number = static_cast<uint32_t>(length);
    std::memcpy(&bytes[offset], &number, sizeof number);
}

}  // namespace

Result<std::string> mend_gltf(std::string& bytes, const fs::path& folder) {
    const std::string_view all = bytes;
    const bool binary = all.starts_with("glTF");
    const size_t start = binary ? glb_header_bytes + chunk_header_bytes : 0;
    const size_t end = binary ? start + number_at<uint32_t>(all, glb_header_bytes) : all.size();
    if (end > all.size()) return "";
    if (binary && number_at<uint32_t>(all, sizeof(uint32_t)) == 1) {
        return bad_input("it is binary glTF 1, which cannot be read; export it again as glTF 2");
    }
    try {
        Json root = Json::parse(all.substr(start, end - start));
        if (!root.at("asset").at("version").get<std::string>().starts_with('2')) return "";
        const std::string_view body = all.substr(std::min(end + chunk_header_bytes, all.size()));
        std::string supplement = TRY(Mender(root, body, folder).mend());
        std::string text = root.dump();
        text.resize((text.size() + 3) / 4 * 4, ' ');
        bytes.replace(start, end - start, text);
        if (binary) {
            put_length(bytes, glb_header_bytes, text.size());
            put_length(bytes, glb_header_bytes - sizeof(uint32_t), bytes.size());
        }
        return supplement;
    } catch (const Json::exception&) {
        return "";
    }
}

}  // namespace footfall::import
