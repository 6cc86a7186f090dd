#pragma once

#include <functional>
#include <set>

#include "server/record/writer.hpp"

namespace footfall::record {

// Finds each model that messages name by its hash, in whichever field, the first time that they do.
class ModelFinder {
public:
    // Gives null for an unknown hash.
    using Lookup = std::function<std::shared_ptr<const std::string>(const std::string&)>;

    explicit ModelFinder(Lookup lookup) : lookup_(std::move(lookup)) {}

    void add_new(const google::protobuf::Message& message, std::vector<EncodedModel>& models);

private:
    Lookup lookup_;
    std::set<std::string> found_;
};

}  // namespace footfall::record
