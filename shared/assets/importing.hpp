#pragma once

#include <functional>
#include <string>
#include <vector>

#include "shared/assets/library.hpp"
#include "shared/core/files.hpp"

namespace footfall::scenario {
struct Loaded;
}

// From the user's files to assets. All of it waits for the disk and for a child process, on any thread.
namespace footfall::assets {

// The file that a name in the scenario stands for. It need not exist.
using Resolve = std::function<Result<fs::path>(const std::string&)>;

// It refers to the scenario.
Resolve resolver_of(const scenario::Loaded& loaded);

// What only shapes the map needs no textures, and no characters, sky or sounds.
enum class Detail : uint8_t { map_only, whole };

struct Imported {
    Entry entry;
    std::vector<std::string> warnings;
};

Result<Imported> import_asset(const pb::Asset& asset, const Resolve& resolve, Detail detail = Detail::whole);

// All that a scenario needs. Errors give its file and line.
Result<Library> import_all(const scenario::Loaded& loaded, Detail detail, std::vector<std::string>& warnings);
// For a run that draws nobody: only that the files are there.
Result<> find_character_files(const scenario::Loaded& loaded);

// Where saving leaves the encoded form of an asset that its files no longer make: beside the main one. If it is
// there, it is read in their place.
fs::path encoded_file(const pb::Asset& asset, const fs::path& main_file);

}  // namespace footfall::assets
