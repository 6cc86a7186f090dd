#pragma once

#include <string>
#include <vector>

#include "proto/assets.pb.h"
#include "shared/scenario/file_names.hpp"

// Which parts of a scenario are made from the user's files. proto/assets.proto says what each becomes.
namespace footfall::assets {

struct Need {
    pb::Asset asset;  // Without a hash.
    std::string key;  // Where it stands, such as "groups.2.character".
};

// In the order of the schema, and with repeats. The message is a scenario or any part of one.
std::vector<Need> needs_of(const google::protobuf::Message& message);

// Each is nothing for what needs no import, such as a built-in prop.
std::optional<pb::Asset> asset_of(const pb::Prop& prop);
std::optional<pb::Asset> asset_of(const pb::World& world);
std::optional<pb::Asset> asset_of(const pb::Character& member);
pb::Asset asset_of(const pb::Sky& sky);
pb::Asset asset_of(const pb::Sound& sound);
pb::Asset asset_of(const pb::ClipSource& clips);

// What tells it from others: all that it says but its hash.
std::string identity_of(pb::Asset asset);

// The main file comes first. Of a character's others, some may be only the names of clips.
std::vector<std::string> files_of(const pb::Asset& asset);
// For messages.
std::string name_of(const pb::Asset& asset);
pb::Asset renamed(pb::Asset asset, const scenario::Renaming& renaming);

bool names_built_in_prop(const std::string& model);
// In the place of an image.
bool says_none(const std::string& image);

}  // namespace footfall::assets
