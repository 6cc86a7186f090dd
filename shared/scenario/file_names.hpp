#pragma once

#include <map>
#include <set>
#include <string>

#include "proto/scenario.pb.h"
#include "shared/core/result.hpp"

namespace footfall::scenario {

// The files that a scenario names, in whichever keys the schema marks as paths. Clients know each by its name without
// the folders, and a change can use no others, since nothing is read once a run has begun.
class FileNames {
public:
    explicit FileNames(const pb::Scenario& loaded);

    // Leaves out the folders, in a scenario or any part of one.
    void hide(google::protobuf::Message& message) const;
    // Puts them back. Refuses a file that was not loaded for that key, and a character that was not imported.
    Result<> reveal(google::protobuf::Message& message) const;

private:
    using Field = const google::protobuf::FieldDescriptor*;

    [[nodiscard]] std::string hidden_in(const std::string& yaml) const;

    std::map<std::string, std::string> names_;  // By path.
    std::map<std::string, std::string> paths_;  // By name.
    std::set<std::pair<Field, std::string>> uses_;
    std::set<std::string> characters_;  // Serialised.
};

}  // namespace footfall::scenario
