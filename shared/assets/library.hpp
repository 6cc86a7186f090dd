#pragma once

#include <map>
#include <memory>
#include <string>

#include "shared/assets/needs.hpp"
#include "shared/core/floor_plan.hpp"
#include "shared/core/result.hpp"

namespace footfall::assets {

using Bytes = std::shared_ptr<const std::string>;

struct Entry {
    pb::Asset asset;  // With its hash.
    Bytes bytes;
};

// Imported assets in their encoded form. A world is built from these, never from files. Copies share the bytes.
class Library {
public:
    // It replaces one of the same identity.
    void add(Entry entry);
    void remove(const pb::Asset& asset);

    [[nodiscard]] bool has(const pb::Asset& asset) const { return entries_.contains(identity_of(asset)); }
    // Refuses one that it lacks.
    [[nodiscard]] Result<Entry> find(const pb::Asset& asset) const;
    // Null for an unknown hash.
    [[nodiscard]] Bytes bytes_of(const std::string& hash) const;
    // By identity.
    [[nodiscard]] const std::map<std::string, Entry>& entries() const { return entries_; }

    [[nodiscard]] Library with_names(const scenario::Renaming& renaming) const;

private:
    std::map<std::string, Entry> entries_;
};

// Whether the bytes are, in every index and number, what such an asset becomes.
Result<> check(const Entry& entry);

std::string encode(const FloorPlan& plan);
Result<FloorPlan> decode_plan(std::string_view bytes);

}  // namespace footfall::assets
