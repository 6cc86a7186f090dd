#pragma once

#include <map>
#include <set>
#include <string>

#include "proto/scenario.pb.h"
#include "shared/core/result.hpp"

namespace footfall::scenario {

using Renaming = std::map<std::string, std::string>;

// In whichever keys the schema marks as paths, and in the values of settings.
void rename_files(google::protobuf::Message& message, const Renaming& renaming);

// The files that a scenario names. Clients know each by its name without the folders, and an event can use no others,
// since nothing is read once a run has begun.
class FileNames {
public:
    explicit FileNames(const pb::Scenario& loaded);

    // By path, of those that have folders.
    [[nodiscard]] const Renaming& names() const { return names_; }
    // Leaves out the folders, in a scenario or any part of one.
    void hide(google::protobuf::Message& message) const;
    // Puts them back. Refuses a file that was not loaded for that key, and a character that was not imported.
    Result<> reveal(google::protobuf::Message& message) const;
    // The same, but it lets any other name pass.
    void restore(google::protobuf::Message& message) const;

private:
    using Field = const google::protobuf::FieldDescriptor*;

    Renaming names_;
    Renaming paths_;  // By name.
    std::set<std::pair<Field, std::string>> uses_;
    std::set<std::string> characters_;  // Serialised.
};

}  // namespace footfall::scenario
