#pragma once

#include <map>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "tests/support/support.hpp"

namespace footfall::import {

// A glTF file in the making, with one buffer. Its first node is the scene's root.
class GltfFile {
public:
    enum Component : uint16_t { uint8 = 5121, int16 = 5122, uint16 = 5123, float32 = 5126 };

    // Adds a JSON text to one of the top lists, such as "nodes", and returns its index.
    size_t add(const std::string& list, std::string item) {
        lists_[list].push_back(std::move(item));
        return lists_[list].size() - 1;
    }

    template <class Element>
    size_t accessor(const std::vector<Element>& elements, std::string_view type, Component component = float32,
                    bool normalised = false) {
        const size_t index =
            add("accessors",
                fmt::format(
                    R"({{"bufferView":0,"byteOffset":{},"componentType":{},"normalized":{},"count":{},"type":"{}"}})",
                    bytes_.size(), static_cast<int>(component), normalised, elements.size(), type));
        bytes_.append(reinterpret_cast<const char*>(elements.data()), elements.size() * sizeof(Element));
        bytes_.resize((bytes_.size() + 3) / 4 * 4);
        return index;
    }

    // A GLB file, if that is its name's ending. `more` is further top keys, each followed by a comma.
    fs::path write(const test::TempFolder& folder, const std::string& name, std::string_view more = "") const {
        const bool binary = name.ends_with(".glb");
        std::string json =
            fmt::format(R"({{"asset":{{"version":"2.0"}},"scene":0,"scenes":[{{"nodes":[0]}}],{})", more);
        for (const auto& [list, items] : lists_) json += fmt::format(R"("{}":[{}],)", list, fmt::join(items, ","));
        json += fmt::format(R"("bufferViews":[{{"buffer":0,"byteLength":{0}}}],"buffers":[{{{1}"byteLength":{0}}}]}})",
                            bytes_.size(), binary ? "" : fmt::format(R"("uri":"{}.bin",)", name));
        if (!binary) {
            folder.write(name + ".bin", bytes_);
            return folder.write(name, json);
        }
        json.resize((json.size() + 3) / 4 * 4, ' ');
        const auto number = [](uint32_t value) { return std::string(reinterpret_cast<const char*>(&value), 4); };
        const std::string chunks = number(json.size()) + "JSON" + json + number(bytes_.size()) + "BIN" + '\0' + bytes_;
        return folder.write(name, "glTF" + number(2) + number(12 + chunks.size()) + chunks);
    }

private:
    std::map<std::string, std::vector<std::string>> lists_;
    std::string bytes_;
};

}  // namespace footfall::import
