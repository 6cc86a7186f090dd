#include "viewer/capture/folder/runs.hpp"

#include <map>
#include <set>

#include "shared/tracks/result_files.hpp"
#include "shared/tracks/seeds.hpp"
#include "viewer/capture/folder/claim.hpp"
#include "viewer/capture/folder/growing_file.hpp"
#include "viewer/capture/folder/manifest.hpp"

namespace footfall::capture {
namespace {

using namespace std::chrono_literals;

// A negative number is no formula, and must stay a number.
std::string cell_of(const Json& value) {
    if (value.is_null()) return "";
    if (value.is_number()) return value.dump();
    return tracks::csv_field(value.is_string() ? value.get<std::string>() : value.dump());
}

struct Run {
    std::string totals;
    Json drawn;
};

std::map<uint64_t, Run> complete_runs(const fs::path& folder) {
    std::map<uint64_t, Run> runs;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
        std::optional<Json> manifest = read_manifest(entry->path() / tracks::manifest_name);
        if (!manifest || (*manifest)["complete"] != true || !(*manifest)["seed"].is_number_unsigned()) continue;
        const auto seed = (*manifest)["seed"].get<uint64_t>();
        if (entry->path() != tracks::seed_folder(folder, seed)) continue;
        const Json& drawn = manifest->value("drawn", Json::object());
        runs[seed] = {fmt::format("{},{}", cell_of((*manifest)["frames"]), cell_of((*manifest)["people"])),
                      drawn.is_object() ? drawn : Json::object()};
    }
    return runs;
}

}  // namespace

Result<> prepare_seeds_folder(const fs::path& folder, bool force) {
    return tracks::holds_more_than_seeds(folder) ? tracks::prepare_out_folder(folder, force)
                                                 : tracks::make_out_folder(folder);
}

Result<> write_runs(const fs::path& folder) {
    const Descriptor lock = TRY(lock_folder(folder, 600s));
    const std::map<uint64_t, Run> runs = complete_runs(folder);
    std::set<std::string> keys;
    for (const auto& [seed, run] : runs) {
        for (const auto& item : run.drawn.items()) keys.insert(item.key());
    }
    std::string table = "seed,folder,frames,people";
    for (const std::string& key : keys) table += "," + tracks::csv_field(key);
    for (const auto& [seed, run] : runs) {
        table += fmt::format("\n{},{},{}", seed, tracks::seed_folder({}, seed).string(), run.totals);
        for (const std::string& key : keys) table += "," + cell_of(run.drawn.value(key, Json()));
    }
    return save(folder / "runs.csv", table + "\n");
}

}  // namespace footfall::capture
