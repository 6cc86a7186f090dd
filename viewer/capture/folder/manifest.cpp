#include "viewer/capture/folder/manifest.hpp"

#include "shared/core/version.hpp"
#include "shared/model/store.hpp"
#include "viewer/capture/folder/growing_file.hpp"

namespace footfall::capture {
namespace {

// The scenario names its files, which may have changed under the same names.
std::string digest_of_sources(const scene::Replica& replica, const Options& options) {
    std::string hashes = options.source_digest;
    for (const scene::Placement& placement : replica.world()->placements) hashes += placement.hash;
    for (const scene::Group& group : replica.groups()) {
        for (const std::string& hash : group.characters) hashes += hash;
    }
    return model::content_hash(hashes);
}

std::string text_of(const Json& value, int indent = -1) {
    return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::string shortly(const Json& value) {
    constexpr size_t longest = 60;
    const std::string text = value.is_null() ? "not set" : value.dump(-1, ' ', true, Json::error_handler_t::replace);
    return text.size() > longest ? text.substr(0, longest) + "..." : text;
}

std::optional<std::string> difference_at(const std::string& key, const Json& earlier, const Json& now) {
    if (earlier == now) return std::nullopt;
    const auto part_of = [](const Json& object, const std::string& name) { return object.value(name, Json()); };
    if (earlier.is_object() && now.is_object()) {
        for (const Json* side : {&now, &earlier}) {
            for (const auto& item : side->items()) {
                auto found =
                    difference_at(key + "." + item.key(), part_of(earlier, item.key()), part_of(now, item.key()));
                if (found) return found;
            }
        }
        return std::nullopt;
    }
    if (earlier.is_array() && now.is_array() && earlier.size() == now.size() && now.front().is_object()) {
        for (size_t i = 0; i < now.size(); ++i) {
            if (auto found = difference_at(fmt::format("{}.{}", key, i), earlier[i], now[i])) return found;
        }
        return std::nullopt;
    }
    if (key == "sources") return "a model, plan or recording has changed";
    return fmt::format("{} was {}, and is now {}", key, shortly(earlier), shortly(now));
}

}  // namespace

Json describe_capture(const scene::Replica& replica, const Options& options, const Schedule& schedule) {
    Json cameras = Json::array();
    for (const scene::Camera& camera : schedule.cameras) {
        cameras.push_back({{"name", camera.name}, {"width", camera.lens.size.x}, {"height", camera.lens.size.y}});
    }
    const Json scenario = Json::parse(replica.world()->scenario_json);
    // With `keep_crowd`, the seed of the variant is not that of the crowd.
    const Json vary = scenario.value("vary", Json::object());
    return {{"complete", false},
            {"version", version()},
            {"seed", vary.value("seed", replica.world()->seed)},
            {"drawn", vary.value("drawn", Json::object())},
            {"start", schedule.start_s},
            {"fps", schedule.fps},
            {"frames", schedule.frames},
            {"lock_step", options.lock_step},
            {"labels", options.labels.names()},
            {"preview", options.preview},
            {"cameras", cameras},
            {"scenario", scenario},
            {"sources", digest_of_sources(replica, options)}};
}

std::optional<std::string> first_difference(const Json& earlier, const Json& now) {
    // Through text, as the earlier one went.
    const Json written = Json::parse(text_of(now));
    for (const auto& item : written.items()) {
        if (item.key() == "complete") continue;
        if (auto found = difference_at(item.key(), earlier.value(item.key(), Json()), item.value())) return found;
    }
    return std::nullopt;
}

std::optional<Json> read_manifest(const fs::path& file) {
    Json manifest = Json::parse(read_bytes(file).value_or(""), nullptr, false);
    if (!manifest.is_object()) return std::nullopt;
    return manifest;
}

Result<> write_manifest(const fs::path& file, const Json& manifest) {
    return save(file, text_of(manifest, 2) + "\n");
}

}  // namespace footfall::capture
